import fc from 'fast-check';
import { expect, test } from 'vitest';
import { span, sum } from '../../../model/arithmetic.js';
import { limitedCodeLengths } from '../../../model/bits/package-merge.js';

const kraftSum = (lengths) => sum(lengths.map((bits) => 2 ** -bits));
const cost = (counts, lengths) => sum(lengths.map((bits, symbol) => bits * counts[symbol]));

function everyChoice(symbols, maxBits) {
  if (symbols === 0) return [[]];
  const shorter = everyChoice(symbols - 1, maxBits);
  return span(1, maxBits).flatMap((bits) => shorter.map((rest) => [bits, ...rest]));
}

test('is Huffman coding where the limit does not bind, and flatter where it does', () => {
  expect(limitedCodeLengths([1, 1, 2, 4, 8, 16], 8)).toEqual([5, 5, 4, 3, 2, 1]);
  expect(limitedCodeLengths([1, 1, 2, 4, 8, 16], 3)).toEqual([3, 3, 3, 3, 2, 2]);
});

test('gives a complete code that no other within the limit beats', () => {
  const counts = fc.array(fc.oneof(fc.nat(3), fc.nat(1000)), { minLength: 2, maxLength: 6 });
  fc.assert(
    fc.property(counts, fc.integer({ min: 3, max: 4 }), (counts, maxBits) => {
      const lengths = limitedCodeLengths(counts, maxBits);
      const codes = everyChoice(counts.length, maxBits).filter((code) => kraftSum(code) <= 1);
      expect(kraftSum(lengths)).toBe(1);
      expect(Math.max(...lengths)).toBeLessThanOrEqual(maxBits);
      expect(cost(counts, lengths)).toBe(Math.min(...codes.map((code) => cost(counts, code))));
    }),
    { seed: 1, numRuns: 200 },
  );
});

test('fills the code space when the symbols need all of it, and refuses more', () => {
  expect(limitedCodeLengths([900, 0, 0, 5], 2)).toEqual([2, 2, 2, 2]);
  expect(() => limitedCodeLengths([1, 1, 1, 1, 1], 2)).toThrow(RangeError);
});

test('keeps a limit for each symbol', () => {
  expect(limitedCodeLengths([1, 1, 2, 4, 8, 16], [2, 8, 8, 8, 8, 8])).toEqual([2, 5, 5, 4, 3, 1]);
  expect(() => limitedCodeLengths([1, 1, 1], [1, 1, 8])).toThrow(RangeError);
});
