import { describe, expect, it } from 'vitest';
import { packRecords, unpackRecords } from '../../../sim/block/block-records.js';
import { buildCore, expectSoundBlockCore, testProfile } from '../../support/binomial-checks.js';
import { expectModel } from '../../support/rtl.js';
import vectors from '../../vectors/binomial.json';

const build = (options) => buildCore(options, { blockLevel: true });
const FIXED_WEIGHT = vectors.examples.filter(({ k }) => k !== undefined);

/** Runs bit strings through a block core, and returns what comes out as bit strings. */
async function convert({ core, ...devices }, side: string, inputs: string[]) {
  const tops = core.manifest.block;
  const [inBits, outBits] =
    side === 'encoder' ? [tops.blockBits, tops.codewordBits] : [tops.codewordBits, tops.blockBits];
  const records = inputs.map((digits) => ({
    value: BigInt(`0b${digits.padEnd(inBits, '0')}`),
    length: digits.length,
    error: false,
  }));
  const [{ bytes }] = await expectModel(devices[side], [packRecords(tops, records)]);
  return unpackRecords(tops, bytes).map(({ value, length, error }) =>
    error
      ? 'error'
      : value
          .toString(2)
          .padStart(outBits, '0')
          .slice(0, length || outBits),
  );
}

describe('parallel block cores', () => {
  it.each([
    ...FIXED_WEIGHT.map(({ method, n, k }) => ({ method, n, k })),
    { method: 'e', n: 9, k: 7 },
    { method: 'bv', n: 20 },
    { method: 'be', n: 14 },
    { n: 10, profile: testProfile(10, 0) },
  ])('$method, n = $n: every weight, and codewords of no block', async (options) => {
    await expectSoundBlockCore(await build(options));
  });

  it.each(FIXED_WEIGHT)(
    '$method codes the published $block',
    async ({ block, codeword, ...options }) => {
      const built = await build(options);
      expect(await convert(built, 'encoder', [block, '1'.repeat(options.n)])).toEqual([
        codeword,
        'error',
      ]);
      expect(await convert(built, 'decoder', [codeword])).toEqual([block]);
    },
  );

  it.each(['b', 'e'])('%s reproduces the published table of n = 7, k = 3', async (method) => {
    const rows = vectors.numbers.filter(({ n, k }) => n === 7 && k === 3);
    const blocks = rows.map(({ block }) => block);
    const codewords = rows.map((row) =>
      method === 'b' ? row.number : row.rank.toString(2).padStart(6, '0'),
    );
    const built = await build({ method, n: 7, k: 3 });
    expect(rows).toHaveLength(35);
    expect(await convert(built, 'encoder', blocks)).toEqual(codewords);
    expect(await convert(built, 'decoder', codewords)).toEqual(blocks);
  });
});
