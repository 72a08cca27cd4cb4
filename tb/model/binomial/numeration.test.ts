import { describe, expect, it } from 'vitest';
import * as api from '../../../index.js';
import { span } from '../../../model/arithmetic.js';
import { smallBlockWarnings } from '../../../model/binomial/small-blocks.js';
import { binomix } from '../../support/cli.js';
import vectors from '../../vectors/binomial.json';

const { DataError, fromBinomialNumber, rank, toBinomialNumber, unrank, UsageError } = api;

describe("the library's numeration functions", () => {
  it.each(vectors.numbers)('give $block its published rank and number', (entry) => {
    const { block, n, k, number } = entry;
    expect([rank(block), toBinomialNumber(block)]).toEqual([BigInt(entry.rank), number]);
    expect([unrank(entry.rank, n, k), fromBinomialNumber(number, n, k)]).toEqual([block, block]);
  });

  it('number the blocks of each weight in lexicographic order', () => {
    const blocks = span(0, 127).map((value) => value.toString(2).padStart(7, '0'));
    for (const k of span(0, 7)) {
      const ofWeight = blocks.filter((block) => block.split('1').length === k + 1);
      expect(ofWeight.map(rank)).toEqual(ofWeight.map((_, index) => BigInt(index)));
      expect(ofWeight.map((_, index) => unrank(index, 7, k))).toEqual(ofWeight);
    }
  });

  it('are exact past 2^53', () => {
    const last = '1'.repeat(50) + '0'.repeat(50);
    expect(rank(last)).toBe(100891344545564193334812497255n); // C(100, 50) - 1
    expect(unrank(rank(last), 100, 50)).toBe(last);
  });

  it.each([
    [() => rank(132 as never), TypeError],
    [() => rank(''), UsageError],
    [() => rank('1'.repeat(1025)), UsageError],
    [() => rank('1021'), DataError],
    [() => unrank(28, 8, 2), DataError],
    [() => unrank(-1n, 8, 2), DataError],
    [() => unrank(2 ** 53, 100, 50), UsageError],
    [() => unrank(0.5, 8, 2), UsageError],
    [() => unrank(0, 8, 9), UsageError],
    [() => unrank(0, 1e9, 1), UsageError],
    [() => toBinomialNumber('0000'), DataError],
    [() => fromBinomialNumber('1000', 4), DataError],
    [() => fromBinomialNumber('100001', 8, 3), DataError],
  ])('check their arguments: %s', (call, kind) => expect(call).toThrow(kind));
});

describe('a block too small for its method', () => {
  it.each([
    ['ev', 10],
    ['be', 10],
    ['bv', 12],
    ['bg', 3],
    ['eg', 3],
  ] as const)('gets a warning: %s below n = %d', (method, least) => {
    for (const n of span(2, 40)) {
      const warning = expect.stringMatching(`-n ${least}$`);
      expect(smallBlockWarnings({ method, n })).toEqual(n < least ? [warning] : []);
    }
  });

  it('gets it from the generator and from compress', async () => {
    const warning = /at n = 8, method ev never ranks a block; .* -n 10$/;
    expect(api.generate({ method: 'ev', n: 8 }).warnings).toEqual([expect.stringMatching(warning)]);
    const args = ['compress', '--method', 'ev', '-n', '8', '-', '-o', '/dev/null'];
    expect((await binomix(args, { input: Buffer.alloc(999) })).stderr).toMatch(warning);
  });
});
