import { describe, expect, it } from 'vitest';
import { worstBytesPerClock } from '../../../choose/fit/worst-rate.js';
import { estimateFittedCost } from '../../../gen/fitted/cost/fitted-cost.js';
import { MEASURED_FITTED_COSTS } from '../../../gen/fitted/cost/measured-fitted-costs.js';
import { fittedShape } from '../../../gen/fitted/kind.js';
import { largerSide } from '../../../gen/parts/cost/cost.js';
import { encodeFrame, fit, generate } from '../../../index.js';
import { randomBits, seededRandom } from '../../../model/random.js';
import { page, waves } from '../../support/fit-samples.js';
import { LEAN, samplesProfile, STEREO } from '../../support/fitted.js';

const bits = (seed: number, density: number, bytes = 40_000) =>
  randomBits(seededRandom(seed), bytes, density);

describe('fit', () => {
  it('ranks more weights where the data has them', () => {
    const [thin, dense] = [0.002, 0.25].map((density) => fit(bits(1, density), { taps: 0 }));
    expect(thin.profile.maxRank).toBeLessThanOrEqual(2);
    expect(dense.profile.maxRank).toBeGreaterThanOrEqual(4);
  });

  it('gives a smaller output for more cells, and stays within them', () => {
    const budgets = [800, 1400, 5000];
    const fits = budgets.map((maxCells) => fit(bits(1, 0.05), { taps: 0, maxCells }));
    fits.forEach(({ cost }, at) => expect(largerSide(cost)).toBeLessThan(budgets[at]));
    expect(fits[0].codedBytes).toBeGreaterThan(fits[1].codedBytes);
    expect(fits[1].codedBytes).toBeGreaterThanOrEqual(fits[2].codedBytes);
  });

  it('takes a core for bits where the budget is too small for the samples that it guessed', () => {
    const kinds = [5000, 800].map((maxCells) => fit(waves(1, 1, 600), { maxCells }).profile.kind);
    expect(kinds).toEqual(['samples', 'bits']);
  });

  it('obeys n and maxRank, and gives options that generate takes', () => {
    const { core } = fit([bits(1, 0.05)], { n: 32, maxRank: 7, taps: 0, lanes: 2, resetLow: true });
    expect(core.profile).toMatchObject({ n: 32, maxRank: 7, taps: [] });
    expect(generate(core).manifest.options).toMatchObject({ dataBytes: 8, resetLow: true });
  });

  it.each([
    ['a page', page(1, 600, 1200), { taps: 1 }],
    ['a page in packets', page(1, 600, 1200), { taps: 1, packet: 512 }],
    ['samples in packets', waves(1, 2, 18_000), { samples: 's16le', channels: 2, packet: 256 }],
  ])('foretells the size of other data: %s', (_, data, options) => {
    const { core, codedBytes, heldOutBytes } = fit(data.subarray(0, data.length / 2), options);
    const other = data.subarray(data.length / 2);
    const ratio = encodeFrame(other, core).length / other.length;
    expect(Math.abs(codedBytes / heldOutBytes / ratio - 1)).toBeLessThan(0.1);
  });

  it('looks at excerpts of a large sample, from all over it', () => {
    const large = new Uint8Array(40 << 20).fill(0xff, 8 << 20);
    const { heldOutBytes, profile } = fit(large, { taps: 0 });
    expect(heldOutBytes).toBeLessThanOrEqual(1 << 20);
    expect(profile.guesses).toEqual([1]);
  });
});

it.each([
  [undefined, undefined, {}],
  ['skip', 16, { arch: 'skip', dataBytes: 16 }],
  ['codeBytes', 4, { codeBytes: 4 }],
  ['packet', 2, { packet: 64 }],
])('the estimate for a measured core is its measurement: %s', (variant, value, options) => {
  const { encoder, decoder } = MEASURED_FITTED_COSTS.find(
    (row) => row.n === 16 && row.maxRank === 4 && row.variant === variant && row.value === value,
  );
  const core = { profile: LEAN, ...options };
  expect(estimateFittedCost(fittedShape(core, core))).toEqual({ encoder, decoder });
});

describe('the worst rate', () => {
  it("allows for an escape's third clock", () => {
    const core = { profile: STEREO, codeBytes: 4 };
    expect(worstBytesPerClock(fittedShape(core, core), 'decoder', 1)).toBeCloseTo(2 / 3);
  });

  it('is no more than the code bus carries of small packets of noise', () => {
    const core = { profile: LEAN, packet: 16 };
    const noise = bits(1, 0.5, 1600);
    const carried = (2 * noise.length) / encodeFrame(noise, core).length;
    const worst = worstBytesPerClock(fittedShape(core, core), 'encoder', 2);
    expect(worst).toBeLessThanOrEqual(carried);
    expect(worst).toBeGreaterThan(0.9 * carried);
  });
});

it('a packet that splits a sample gets a warning, with a size that gets none', () => {
  const profile = samplesProfile(1, { sampleFormat: 's24le' });
  expect(generate({ profile, packet: 1000 }).warnings).toEqual([
    expect.stringMatching(/splits a sample.*--packet 996$/),
  ]);
  expect(generate({ profile, packet: 996 }).warnings).toEqual([]);
});

it('names the kinds where it is given another', () => {
  expect(() => fit(new Uint8Array(4096), { kind: 'picture' as never })).toThrow(
    /kind must be one of .*pictures/,
  );
});
