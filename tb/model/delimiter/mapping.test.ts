import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DataError, decodeBigIntegers, decodeIntegers, encodeIntegers } from '../../../index.js';
import { span } from '../../../model/arithmetic.js';
import { parseCode } from '../../../model/delimiter/code.js';
import { parseIntegerList } from '../../../model/delimiter/lists/integer-list.js';
import { readIntegers } from '../../../model/delimiter/mapping/frames.js';
import { betterMapping } from '../../../model/delimiter/mapping/suggestion.js';
import { valueCheck } from '../../../model/delimiter/mapping/value-check.js';
import { seededRandom } from '../../../model/random.js';

const D2 = parseCode('D2');
const [DELTA, SIGNED, BOTH] = [{ delta: true }, { signed: true }, { delta: true, signed: true }];

// The stored format: what the codewords of an R code stand for. Those of a D code are 1 more.
test.each([
  [DELTA, [5, 5, 6, 100], [5, 0, 1, 94]],
  [SIGNED, [0, -1, 1, -2, 2], [0, 1, 2, 3, 4]],
  [BOTH, [-3, -3, 4, 2], [5, 0, 14, 3]],
  [BOTH, [-(2 ** 31), 2 ** 31 - 1], [2 ** 32 - 1, 2 ** 33 - 2]],
  [DELTA, [2 ** 33 - 1, 2 ** 34 - 1], [2 ** 33 - 1, 2 ** 33, 2]],
  [DELTA, [2 ** 41 + 7, 2 ** 41 + 27], [2 ** 33 + 7, 512, 20]],
])('%j codes %j as %j', (mapping, values, pieces) => {
  const fromOne = pieces.map((piece) => piece + 1);
  for (const [code, plain] of Object.entries({ 'R2-inf': pieces, D2: fromOne })) {
    const frame = encodeIntegers(values, code, mapping);
    expect(frame).toEqual(encodeIntegers(plain, code));
    expect([...decodeIntegers(frame, code, mapping)]).toEqual(values);
  }
});

test.each(['D2', 'D2,3,5', 'R2-inf', 'R2,3,5', 'C1', 'Fib3'])('%s is exact to 64 bits', (code) => {
  const signedValue = fc
    .tuple(fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n), fc.bigInt(0n, 63n))
    .map(([value, shift]) => value >> shift);
  const extremes = [-(2n ** 63n), 2n ** 63n - 1n, -(2n ** 63n), 2n ** 53n, -(2n ** 53n) - 1n, -1n];
  const restores = (values) => {
    const sorted = BigUint64Array.from(values).sort();
    for (const [list, mapping] of [
      [values, SIGNED],
      [values, BOTH],
      [sorted, DELTA],
    ]) {
      const frame = encodeIntegers(list, code, mapping);
      expect([...decodeBigIntegers(frame, code, mapping)]).toEqual([...list]);
    }
  };
  fc.assert(fc.property(fc.array(signedValue), restores), { examples: [[extremes]], numRuns: 12 });
});

test('the library never rounds a value', () => {
  expect(() => encodeIntegers([2 ** 53], 'D2', DELTA)).toThrow(/value 0: .*bigint/);
  expect(() => encodeIntegers([1, 1.5], 'D2', SIGNED)).toThrow(DataError);
  const frame = encodeIntegers([2n ** 53n + 1n], 'D2', DELTA);
  expect(() => decodeIntegers(frame, 'D2', DELTA)).toThrow(/decodeBigIntegers/);
});

test('a list keeps every digit of a nanosecond timestamp', () => {
  const text = '5\n1700000000000000001\n1.700000000000000003e18\n18446744073709551615.0\n';
  const { values } = parseIntegerList(new TextEncoder().encode(text), D2, DELTA);
  expect([...values]).toEqual([5n, 1700000000000000001n, 1700000000000000003n, 2n ** 64n - 1n]);
});

test.each([
  [[-4], {}, /add --signed/, SIGNED],
  [[-4], DELTA, /add --signed/, BOTH],
  [[0], {}, /or --signed/, SIGNED],
  [[7, 6], DELTA, /6 is below the 7 .* add --signed/, BOTH],
  [[2n ** 60n], {}, /add --delta/, DELTA],
  [[2n ** 63n], BOTH, /--delta alone/, DELTA],
  [[300], { valueBits: 8 }, /--value-bits to 9/, { valueBits: 9 }],
  [[-129], { ...SIGNED, valueBits: 8 }, /--value-bits to 9/, { ...SIGNED, valueBits: 9 }],
  [[2 ** 31], { ...BOTH, valueBits: 32 }, /--value-bits to 33/, { ...BOTH, valueBits: 33 }],
  [[2 ** 41], { valueBits: 32 }, /--value-bits 64 with --delta/, { ...DELTA, valueBits: 64 }],
  [[2n ** 60n], { valueBits: 32 }, /--value-bits 64 with --delta/, { ...DELTA, valueBits: 64 }],
])('the advice on %s under %j cures it', (values, format, advice, cured) => {
  const problems = (format) => {
    const check = valueCheck(D2, format);
    return values.map((value) => check(value) ?? '').join('');
  };
  expect(problems(format)).toMatch(advice);
  expect(problems(cured)).toBe('');
});

test('a step past the last codeword of R1-inf is refused', () => {
  expect(() => encodeIntegers([8e6, 16e6, 32e6], 'R1-inf', DELTA)).toThrow(/value 2: .*R2-inf/);
});

test.each([
  ['a mark at the end', [2, 2 ** 33 + 1], 'cut', [1]],
  ['two marks', [2, 2 ** 33 + 1, 2 ** 33 + 1, 3], 'too large', [1]],
  ['a piece past the marks', [2, 2 ** 34, 3], 'too large', [1]],
  ['a sum past 64 bits', [2, 2 ** 33 + 2 ** 32, 2 ** 32, 1], 'too large', [1]],
])('%s ends the values of a --delta frame', (_, plain, kind, expected) => {
  const { values, fault } = readIntegers(D2, D2.encodeFrame(plain), DELTA);
  expect([[...values], fault.kind]).toEqual([expected, kind]);
});

test('--delta is suggested only where it clearly pays', () => {
  const suggested = (list) =>
    betterMapping(D2, Float64Array.from(list), D2.encodeFrame(list).length);
  const random = seededRandom(1);
  const ids = span(1, 9000).map((index) => 3 * index);
  const bytes = encodeIntegers(ids, 'D2', DELTA).length;
  expect(suggested(ids)).toEqual({ mapping: DELTA, bytes });
  expect(suggested(ids.toReversed()).mapping).toEqual(BOTH);
  expect(suggested(ids.map(() => 1 + Math.floor(1e6 * random())))).toBeUndefined();
  expect(suggested([1, 19, 14127])).toBeUndefined();
  expect(suggested([])).toBeUndefined();
});
