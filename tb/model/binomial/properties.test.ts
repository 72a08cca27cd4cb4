import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { span } from '../../../model/arithmetic.js';
import { decodeFrame, encodeFrame } from '../../../model/binomial/coders.js';
import { encodeBlock } from '../../../model/binomial/codeword.js';
import { PlainFrameDecoder, PlainFrameEncoder } from '../../../model/binomial/frame.js';
import { methodTable } from '../../../model/binomial/methods.js';
import { profileTable } from '../../../model/binomial/profile.js';
import { schemeTable } from '../../../model/binomial/scheme.js';
import { codeWhole } from '../../../model/bits/frame-coder.js';
import { choose, concatenate, decatenate, rank, unrank } from '../../../model/bits/numbers.js';
import { anyCase, hex, inPieces, randomProfile } from '../../support/schemes.js';

const onesOf = (block: bigint) => [...block.toString(2)].filter((digit) => digit === '1').length;
const bytesOf = (digits: string) => {
  const bytes = digits.replaceAll(' ', '').match(/.{1,8}/g);
  return Uint8Array.from(bytes, (byte) => parseInt(byte.padEnd(8, '0'), 2));
};
const anyBlock = fc
  .integer({ min: 2, max: 1024 })
  .chain((n) => fc.tuple(fc.constant(n), fc.bigInt(1n, 2n ** BigInt(n) - 2n)));

describe('binomial numbers', () => {
  it.each([2, 3, 7, 12])('ranks count the blocks of each weight in order, n = %i', (n) => {
    const seen = new Array(n + 1).fill(0n);
    const blocks = span(0, 2 ** n - 1).map(BigInt);
    expect(blocks.map(rank)).toEqual(blocks.map((block) => seen[onesOf(block)]++));
    expect(seen).toEqual(span(0, n).map((k) => choose(n, k)));
  });

  it('coded blocks of equal weight compare as the blocks do, for n up to 1024', () => {
    const pairs = anyBlock.chain(([n, block]) => {
      const digits = [...block.toString(2).padStart(n, '0')];
      const other = fc.shuffledSubarray(digits, { minLength: n });
      return other.map((shuffled) => [n, block, BigInt(`0b${shuffled.join('')}`)]);
    });
    const order = (a: bigint, b: bigint) => Math.sign(Number(a - b));
    const property = fc.property(pairs, ([n, a, b]) => {
      const table = methodTable('e', n, onesOf(a));
      const [first, second] = [encodeBlock(table, a), encodeBlock(table, b)];
      expect(first.length).toBe(second.length);
      expect(order(first.value, second.value)).toBe(order(a, b));
    });
    fc.assert(property);
  });

  it('has exact coefficients past 2^53', () => {
    const factorial = (n: number) => span(1, n).reduce((product, i) => product * BigInt(i), 1n);
    for (const [n, k] of [
      [57, 28],
      [256, 100],
      [1024, 512],
    ]) {
      expect(choose(n, k)).toBe(factorial(n) / factorial(k) / factorial(n - k));
    }
  });

  it('inverts rank and number for n up to 1024', () => {
    const property = fc.property(anyBlock, ([n, block]) => {
      expect(rank(block)).toBeLessThan(choose(n, onesOf(block)));
      expect(unrank(rank(block), n, onesOf(block))).toBe(block);
      const number = decatenate(block, n);
      const digits = block.toString(2).padStart(n, '0');
      expect(number.length).toBe(digits.replace(digits.endsWith('0') ? /0+$/ : /1+$/, '').length);
      expect(concatenate(number, n)).toBe(block);
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });

  it.each(['bg', 'bv', 'eg', 'ev', 'be'])('%s is a prefix code', (method) => {
    for (const n of [2, 3, 7, 10]) {
      const table = methodTable(method, n);
      const words = span(0, 2 ** n - 1)
        .map((block) => encodeBlock(table, BigInt(block)))
        .map(({ value, length }) => value.toString(2).padStart(length, '0'))
        .sort();
      expect(words.filter((word, i) => words[i + 1]?.startsWith(word))).toEqual([]);
    }
  });
});

describe('binomial frames', () => {
  it('come back exactly, however they are cut into pieces', () => {
    const property = fc.property(anyCase, ({ scheme, seed, data }) => {
      const table = schemeTable(scheme);
      const frame = codeWhole(new PlainFrameEncoder(table), data);
      expect(hex(inPieces(new PlainFrameEncoder(table), data, seed))).toBe(hex(frame));
      expect(hex(inPieces(new PlainFrameDecoder(table), frame, seed))).toBe(hex(data));
    });
    fc.assert(property, { seed: 2, numRuns: 600 });
  });

  it('cost at most 6 bytes more than padding the last block', () => {
    for (const n of [...span(2, 70), 255, 1023, 1024]) {
      const table = methodTable('eg', n);
      for (const bytes of span(0, 9)) {
        const padded = Math.ceil((Math.ceil((bytes * 8) / n) * n.toString(2).length) / 8);
        expect(encodeFrame(table, new Uint8Array(bytes)).length).toBeLessThanOrEqual(padded + 6);
      }
    }
  });

  it('are codewords, signature, tail field and stop bit', () => {
    const frame = encodeFrame(methodTable('eg', 8), bytesOf('10000100 00000000'));
    expect(frame).toEqual(bytesOf('0010 10111  0000  1110010 0 1'));
    const partial = encodeFrame(methodTable('bg', 24), bytesOf('10000100'));
    expect(partial).toEqual(bytesOf('00010 100001  1110010 01 1'));
  });

  it.each([
    ['eg', 8, '1001  1110010 0 1', /header/],
    ['eg', 8, '0010 11100  1110010 0 1', /rank is too large/],
    ['ev', 8, '0100 11100000  1110010 0 1', /raw block/],
    ['eg', 8, '0010 10  1110010 0 1', /inside a codeword/],
    ['eg', 8, '0000  1110011 0 1', /no valid ending/],
    ['eg', 24, '00000  1110010 11 1', /no valid ending/],
    ['eg', 24, '00001 00000  1110010 01 1', /last block/],
    ['eg', 24, '1110010 01 1', /last block/],
    ['eg', 12, '0000  1110010 00 1', /whole bytes/],
  ])('%s, n = %i refuses %s', (method, n, digits, cause) => {
    expect(() => decodeFrame(methodTable(method, n), bytesOf(digits))).toThrow(cause);
  });

  it('refuse a block of another weight under a fixed-weight method', () => {
    for (const data of ['11000000 11100000', '00000000']) {
      expect(() => encodeFrame(methodTable('e', 8, 2), bytesOf(data))).toThrow(/exactly 2/);
    }
  });

  it('turn data that repeats at the XOR distance into runs', () => {
    const rows = Uint8Array.from({ length: 30_000 }, (_, at) => 37 * (at % 5) + 1);
    expect(encodeFrame(profileTable(randomProfile(32, 40)), rows).length).toBeLessThan(24);
  });
});
