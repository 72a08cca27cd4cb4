import { describe, expect, it } from 'vitest';
import { span } from '../../../model/arithmetic.js';
import { BitReader, BitWriter } from '../../../model/bits/streams.js';
import { CodewordReader, encodeBlock } from '../../../model/binomial/codeword.js';
import { methodTable } from '../../../model/binomial/methods.js';
import { choose, concatenate, decatenate, rank, unrank } from '../../../model/bits/numbers.js';
import { alphaB, alphaE } from '../../../model/binomial/thresholds.js';
import vectors from '../../vectors/binomial.json';

const fromDigits = (digits: string) => ({ value: BigInt(`0b${digits}`), length: digits.length });

describe('the published binomial vectors', () => {
  it.each(vectors.examples)('$method codes $block', ({ method, n, k, block, codeword }) => {
    const table = methodTable(method, n, k);
    expect(encodeBlock(table, fromDigits(block).value)).toEqual(fromDigits(codeword));

    const writer = new BitWriter();
    writer.writeBig(fromDigits(codeword).value, codeword.length);
    writer.write(0xff, 8);
    const reader = new BitReader(writer.takeBytes());
    expect(new CodewordReader(table).read(reader).block).toBe(fromDigits(block).value);
    expect(reader.position).toBe(codeword.length);
  });

  it.each(vectors.numbers)('$block has rank $rank and number $number', (entry) => {
    const block = fromDigits(entry.block).value;
    expect(rank(block)).toBe(BigInt(entry.rank));
    expect(unrank(BigInt(entry.rank), entry.n, entry.k)).toBe(block);
    expect(decatenate(block, entry.n)).toEqual(fromDigits(entry.number));
    expect(concatenate(fromDigits(entry.number), entry.n)).toBe(block);
  });

  it.each(Object.entries(vectors.meanNumberLengthN32))(
    'weight %s averages %d bits',
    (key, mean) => {
      const k = Number(key);
      const ones = (count: number) => (1n << BigInt(count)) - 1n;
      // Blocks with the same final run have numbers of one length, so one of each stands for all.
      const endingInZeros = span(1, 32 - k).map((run) => ({
        block: ones(k) << BigInt(run),
        count: choose(31 - run, k - 1),
      }));
      const endingInOnes = span(1, k).map((run) => ({
        block: (ones(k - run) << BigInt(run + 1)) | ones(run),
        count: choose(31 - run, k - run),
      }));
      const total = [...endingInZeros, ...endingInOnes].reduce(
        (bits, { block, count }) => bits + Number(count) * decatenate(block, 32).length,
        0,
      );
      expect(Math.abs(total / Number(choose(32, k)) - mean)).toBeLessThan(0.011);
    },
  );

  it.each(Object.entries(vectors.alphaBRoot))('alpha_b(%s) is nearest to %d', (n, root) => {
    expect(Math.abs(alphaB(Number(n)) - root)).toBeLessThanOrEqual(0.5 + 1e-9);
  });

  it.each(Object.entries(vectors.alphaE))('alpha_e(%s) is %d', (n, alpha) => {
    expect(alphaE(Number(n))).toBe(alpha);
  });

  it.each(Object.entries(vectors.alphaEMisprinted))('alpha_e(%s) is one above %d', (n, printed) => {
    expect(alphaE(Number(n))).toBe(printed + 1);
  });
});
