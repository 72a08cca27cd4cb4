import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { DataError, searchIntegers, UsageError } from '../../../index.js';
import { parseCode } from '../../../model/delimiter/code.js';
import { searchFrame } from '../../../model/delimiter/search.js';
import { bytesOf, valuesOf } from './support.js';

const NAMED = [
  'D1',
  'D2',
  'D3',
  'D2,3,5',
  'D1,2',
  'D32',
  'C1',
  'R2',
  'R2,3,5',
  'R2,4-inf',
  'R1-inf',
];
const anyDirect = fc
  .uniqueArray(fc.integer({ min: 1, max: 9 }), { minLength: 1, maxLength: 4 })
  .map((lengths) => `D${lengths.sort().join(',')}`);

function holdsAgainstDecoding(names: fc.Arbitrary<string>) {
  const cases = names.map(parseCode).chain((code) => {
    const value = fc.oneof({ arbitrary: valuesOf(code, 5), weight: 5 }, valuesOf(code));
    const padding = fc.constantFrom([], [0], [0xff, 0xff], [0, 0, 0xff]);
    return fc.tuple(
      fc.constant(code),
      fc.array(value, { minLength: 1, maxLength: 80, size: 'max' }),
      value,
      padding,
    );
  });
  const property = fc.property(cases, ([code, values, other, padding]) => {
    const frame = code.encodeFrame(values);
    const decoded = [...code.decodeFrame(frame)];
    for (const value of new Set([other, ...values])) {
      const { count, indices } = searchFrame(code, Uint8Array.of(...frame, ...padding), value);
      const expected = decoded.flatMap((each, index) => (each === value ? [index] : []));
      expect([count, [...indices()]]).toEqual([expected.length, expected]);
    }
  });
  fc.assert(property, { numRuns: 25 });
}

describe('a search in a frame', () => {
  it.each(NAMED)('finds what decoding finds, in %s', (name) =>
    holdsAgainstDecoding(fc.constant(name)),
  );

  it('does so in any direct code', () => holdsAgainstDecoding(anyDirect));

  it('passes over matches that start inside a word', () => {
    // 1 is 110, which also ends the words of 2 and 3.
    const frame = bytesOf('0110 110 10110 110');
    expect([...searchIntegers(frame, 'D2', 1).indices()]).toEqual([1, 3]);
  });

  it('decodes nothing', () => {
    const code = parseCode('D2');
    const decoders = [vi.spyOn(code, 'readBits'), vi.spyOn(code, 'readUsualFrame')];
    expect([...searchFrame(code, code.encodeFrame([5, 9, 5]), 5).indices()]).toEqual([0, 2]);
    for (const decoder of decoders) expect(decoder).not.toHaveBeenCalled();
  });

  it.each(['D2', 'R2-inf'])('finds nothing in an empty frame of %s', (name) => {
    expect(searchIntegers(parseCode(name).encodeFrame([]), name, 1).count).toBe(0);
  });

  it.each([
    ['D2', '110 10111'],
    ['D2', '110 10011'],
    ['D2', '00000000'],
    ['R2', '011 0110 1'],
    ['R2', '1011 0110'],
    ['R2', ''],
  ])('refuses what is no whole frame of %s: %s', (name, bits) => {
    expect(() => searchIntegers(bytesOf(bits), name, 1)).toThrow(DataError);
  });

  it('refuses a value or a code that cannot be searched', () => {
    expect(() => searchIntegers(bytesOf('110'), 'D2', 0)).toThrow(UsageError);
    expect(() => searchIntegers(bytesOf('111'), 'Fib3', 1)).toThrow(UsageError);
  });
});
