import { describe, expect, test } from 'vitest';
import { span } from '../../../model/arithmetic.js';
import { DirectCode, parseCode } from '../../../model/delimiter/code.js';
import { zipfMean } from '../../../model/delimiter/zipf.js';
import vectors from '../../vectors/delimiter.json';
import { bitsOf, bytesOf } from './support.js';

/** The codewords of each length that the code's own automaton accepts, in order of length. */
function acceptedByLength({ automaton }: DirectCode, maxLength: number) {
  let paths = automaton.stateNames.map((_, state) => Number(state === 0));
  const counts = [0];
  while (counts.length <= maxLength) {
    const longer = paths.map(() => 0);
    let closed = 0;
    automaton.transitions.forEach((moves, state) => {
      for (const { action, next } of moves) {
        if (action.closes) closed += paths[state];
        else longer[next] += paths[state];
      }
    });
    counts.push(closed);
    paths = longer;
  }
  return counts;
}

/** The lengths of the `size` shortest codewords, whether or not an integer maps to each. */
function shortestLengths(name: string, size: number) {
  const code = parseCode(name);
  if (!(code instanceof DirectCode)) return span(1, size).map((value) => code.length(value));
  const lengths = new Uint8Array(size);
  let filled = 0;
  acceptedByLength(code, 40).forEach((count, length) => {
    lengths.fill(length, filled, filled + count);
    filled += count;
  });
  return lengths;
}

describe('the published vectors', () => {
  test.each(vectors.codewords)('codewords of $code', ({ code: name, first, words }) => {
    const code = parseCode(name);
    const values = span(first, first + words.length - 1);
    expect(code.minValue).toBe(first);
    expect(values.map((value) => code.codeword(value))).toEqual(words);
    expect(values.map((value) => code.length(value))).toEqual(words.map((word) => word.length));
    const frame = bytesOf(words.join('') + (name.startsWith('R') ? '0110' : ''));
    expect(code.encodeFrame(values)).toEqual(frame);
    expect([...code.decodeFrame(frame)]).toEqual(values);
    expect([...code.salvageFrame(frame).values]).toEqual(values);
  });

  test('the D2 stream', () => {
    const { bytes, values, unfinished } = vectors.d2Stream;
    const code = parseCode('D2');
    expect([...code.decodeFrame(bytesOf(bytes))]).toEqual(values);
    const words = values.map((value) => code.codeword(value)).join('');
    expect(words + unfinished).toBe(bitsOf(bytesOf(bytes)));
  });

  test.each(vectors.codewordCounts)('codeword counts of $code', ({ code, counts }) => {
    const lengths = [...shortestLengths(code, 4096)];
    const upTo = (most) => lengths.filter((length) => length <= most).length;
    expect(vectors.codewordCountLengths.upTo.map(upTo)).toEqual(counts);
    if (code === 'Fib3') return;
    // The reverse code has the same words, backwards.
    const { levels } = parseCode(`R${code.slice(1)}`);
    expect(vectors.codewordCountLengths.upTo.map((most) => levels[most + 1].first)).toEqual(counts);
  });

  test.each(vectors.zipfMeanLength)('Zipf means of $code', (vector) => {
    const lengths = shortestLengths(vector.code, Math.max(...vector.alphabet));
    vector.alphabet.forEach((size, index) => {
      const mean = zipfMean(size, (rank) => lengths[rank - 1]);
      expect(Math.abs(mean - vector.bits[index])).toBeLessThanOrEqual(vector.tolerance);
    });
  });
});
