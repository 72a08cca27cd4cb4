import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { span } from '../../../model/arithmetic.js';
import { parseCode } from '../../../model/delimiter/code.js';
import { directByteDecoder } from '../../../model/delimiter/direct/direct-table.js';
import { fib3ByteDecoder } from '../../../model/delimiter/fib3/fib3-table.js';
import { reverseByteDecoder } from '../../../model/delimiter/reverse/reverse-table.js';
import { DataError, UsageError } from '../../../model/errors.js';
import { bytesOf, valuesOf } from './support.js';

const SEEDED = { seed: 3, numRuns: 100 };
const NAMED = 'D1 D2 D3 D1,2 D2,3,5 D32 R1 R2 R2,3,5 R2-inf R2,4-inf R1-inf R32 C1 Fib3'.split(' ');

const anyCode = fc
  .tuple(
    fc.constantFrom(['D', ''], ['R', ''], ['R', '-inf']),
    fc.subarray(span(1, 9), { minLength: 1 }),
  )
  .map(([[family, end], lengths]) => `${family}${lengths}${end}`);

function salvage(name: string, bits: string, valueBits?: number) {
  const { values, fault } = parseCode(name).salvageFrame(bytesOf(bits), valueBits);
  return [[...values], fault?.kind];
}

function stringsOfLength(length: number) {
  return span(0, 2 ** length - 1).map((bits) => (2 ** length + bits).toString(2).slice(1));
}

/** Straight from the definition: the last run, and no other, is a delimiter. */
function isDirectWord(word: string, isDelimiter: (run: number) => boolean) {
  const runs = word.split('0').map((run) => isDelimiter(run.length));
  return word.endsWith('0') && runs.indexOf(true) === runs.length - 2;
}

describe('round trips', () => {
  test.each(NAMED)('%s, from its least value to its greatest', (name) => {
    const code = parseCode(name);
    const edges = span(1, 52).flatMap((bits) => [2 ** bits - 1, 2 ** bits, 2 ** bits + 1]);
    const values = [...span(code.minValue, 3000), ...edges, code.maxValue - 1, code.maxValue];
    const held = values.filter((value) => value <= code.maxValue);
    expect([...code.decodeFrame(code.encodeFrame(held))]).toEqual(held);
    if (name !== 'R1-inf') expect(code.maxValue).toBe(2 ** 53 - 1);
    fc.assert(
      fc.property(fc.array(valuesOf(code)), (list) => {
        expect([...code.decodeFrame(code.encodeFrame(list))]).toEqual(list);
      }),
      SEEDED,
    );
  });

  test('any delimiter set', () => {
    const cases = anyCode.chain((name) =>
      fc.tuple(fc.constant(name), fc.array(valuesOf(parseCode(name)), { size: 'medium' })),
    );
    fc.assert(
      fc.property(cases, ([name, list]) => {
        const code = parseCode(name);
        expect([...code.decodeFrame(code.encodeFrame(list))]).toEqual(list);
      }),
      SEEDED,
    );
  });

  test('the largest values are exact', () => {
    expect(parseCode('D2').codeword(2 ** 53 - 1)).toBe(`${'1'.repeat(53)}0110`);
    expect(salvage('D2', `${'0'.repeat(53)}110`)).toEqual([[], 'too large']);
  });
});

describe('the definitions', () => {
  test.each(['1', '2', '1,3', '2,3,5', '2-inf', '2,4-inf', '1,3-inf'])(
    'R%s numbers the reversed direct words by length',
    (set) => {
      const code = parseCode(`R${set}`);
      const listed = set.split(/\D+/).filter(Boolean).map(Number);
      const isDelimiter = (run) =>
        listed.includes(run) || (/inf/.test(set) && run > listed.at(-1)!);
      let next = 0;
      for (const length of span(2, 12)) {
        const words = stringsOfLength(length).filter((word) => isDirectWord(word, isDelimiter));
        const spelled = words.map(() => [...code.codeword(next++)].reverse().join(''));
        expect(spelled.sort()).toEqual(words);
      }
    },
  );

  test.each(['D1,2', 'D2', 'D2,3', 'D2,3,5', 'C1'])(
    '%s flags exactly the codewords that no value maps to',
    (name) => {
      const code = parseCode(name);
      const listed = name === 'C1' ? [2] : name.slice(1).split(',').map(Number);
      // C1 has some short words for large values.
      const longest = name === 'C1' ? 11 : 13;
      const images = new Map(span(1, 2 ** 15).map((value) => [code.codeword(value), value]));
      for (const word of span(2, longest).flatMap(stringsOfLength)) {
        if (!isDirectWord(word, (run) => listed.includes(run))) continue;
        const { values, fault } = code.salvageFrame(bytesOf(word));
        const expected = images.has(word) ? [[images.get(word)], undefined] : [[], 'no integer'];
        expect([[...values], fault?.kind], word).toEqual(expected);
      }
    },
  );

  test('the D2 automaton has seven states, and its rows fit in 32 bits', () => {
    const { automaton, byteTable } = parseCode('D2');
    const moves = automaton.transitions.map((pair, state) => [
      automaton.stateNames[state],
      ...pair.map(
        ({ action, next }) => `${action.closes ? '|' : action.emits}>${automaton.stateNames[next]}`,
      ),
    ]);
    expect(moves).toEqual([
      ['start', '0>start', '>start+1'],
      ['start+1', '1>held 0', '>start+11'],
      ['start+11', '|>start', '11>long run'],
      ['held 0', '0>held 0', '>held 01'],
      ['held 01', '01>held 0', '>held 011'],
      ['held 011', '|>start', '011>long run'],
      ['long run', '>held 0', '1>long run'],
    ]);
    expect(byteTable.packed32()).toHaveLength(7 * 256);
    expect(byteTable.valuesPerByte).toBe(3);
  });
});

describe('bad frames', () => {
  test.each([
    ['D2,3', '110 111110 0110 0110', 53, [1, 2], 'no integer'],
    ['C1', '110 100 00 110 110', 53, [1, 1], 'no integer'],
    ['D2', '110 00000000110 0000000110', 8, [1, 128], 'too large'],
    ['D2', `110 ${'1'.repeat(5000)}0110 0110`, 53, [1, 2], 'too large'],
    ['D2', '110 1', 53, [1], 'cut'],
    ['D2', '10110 110 00000000', 53, [3, 1], 'cut'],
    ['Fib3', '111 011', 53, [1], 'cut'],
    ['Fib3', `${'0'.repeat(500)}111 111`, 53, [1], 'too large'],
    ['R2-inf', '', 53, [], 'cut'],
    ['R2-inf', '011 0111 0', 53, [0], 'cut'],
    ['R2-inf', '0111 0110 00000000', 53, [2], 'cut'],
    ['R2-inf', '1 0111 0110', 53, [2], 'no opening'],
    ['R2-inf', '0 0111 0110', 53, [2], 'no opening'],
    ['R2-inf', `011 0${'1'.repeat(5000)} 0111 0110`, 53, [0, 2], 'too large'],
  ])('%s, case %#', (name, bits, valueBits, values, fault) => {
    expect(salvage(name, bits, valueBits)).toEqual([values, fault]);
    if (valueBits === 53)
      expect(() => parseCode(name).decodeFrame(bytesOf(bits))).toThrow(DataError);
  });

  test.each(NAMED)('%s accepts a frame only if its values encode to it', (name) => {
    const code = parseCode(name);
    const damaged = fc
      .tuple(fc.array(valuesOf(code, 12), { minLength: 1 }), fc.nat())
      .map(([values, place]) => {
        const frame = code.encodeFrame(values);
        frame[(place >>> 3) % frame.length] ^= 1 << (place & 7);
        return frame;
      });
    fc.assert(
      fc.property(fc.oneof(damaged, fc.uint8Array()), (frame) => {
        const plain = code.salvageFrame(frame);
        const fast = code.readFrame(frame);
        expect([[...fast.values], fast.fault]).toEqual([[...plain.values], plain.fault]);
        if (!plain.fault) expect(code.encodeFrame(plain.values)).toEqual(frame);
      }),
      { ...SEEDED, numRuns: 300 },
    );
  });
});

describe('the byte decoders', () => {
  test.each([
    ['D2', 32, directByteDecoder(parseCode('D2').byteTable)],
    ['D3', 32, directByteDecoder(parseCode('D3').byteTable)],
    ['R1', 32, reverseByteDecoder(parseCode('R1'))],
    ['R2-inf', 32, reverseByteDecoder(parseCode('R2-inf'))],
    ['R2,3,5', 32, reverseByteDecoder(parseCode('R2,3,5'))],
    ['Fib3', 18, fib3ByteDecoder().decode],
  ])('%s needs no help with values of up to %i bits', (name, bits, decode) => {
    const code = parseCode(name);
    fc.assert(
      fc.property(fc.array(valuesOf(code, bits), { size: 'medium' }), (values) => {
        expect(decode(code.encodeFrame(values))).toEqual(Uint32Array.from(values));
      }),
      SEEDED,
    );
    expect(decode(code.encodeFrame([5, 2 ** 32, 5]))).toBeUndefined();
  });
});

describe('names and ranges', () => {
  test('a code has one name', () => {
    const names = ['d2', 'r2,3-INF', 'R2,4,5-inf', 'fib3'].map((name) => parseCode(name).name);
    expect(names).toEqual(['D2', 'R2-inf', 'R2,4-inf', 'Fib3']);
  });

  test.each(['', 'D', 'D0', 'D33', 'D3,2', 'D2,2', 'D2,', 'D2-inf', 'Fib2', 'D2\n'])(
    '%j is no code',
    (name) => expect(() => parseCode(name)).toThrow(UsageError),
  );

  test.each([
    ['D2', 0],
    ['R2', -1],
    ['Fib3', 1.5],
    ['C1', 2 ** 53],
    ['R2-inf', NaN],
    ['R1-inf', 10_000_000],
  ])('%s refuses %d', (name, value) => {
    expect(() => parseCode(name).encodeFrame([1, 1, value])).toThrow(DataError);
    expect(() => parseCode(name).length(value)).toThrow(DataError);
  });
});
