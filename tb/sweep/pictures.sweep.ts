// Cores for pictures of every format, at the extremes of width, with and without video.
import { describe, expect, it } from 'vitest';
import { SIDES } from '../../gen/design.js';
import { estimateFittedCost } from '../../gen/fitted/cost/fitted-cost.js';
import { fittedShape } from '../../gen/fitted/kind.js';
import { generate } from '../../gen/generate.js';
import { synthesize } from '../../synth/synthesize.js';
import { buildEncoder } from '../gen/fitted/encoder/checks.js';
import { expectStormWeathered } from '../gen/fitted/live/checks.js';
import {
  expectFullRate,
  expectNoUnknownPixels,
  expectSoundPicturesDecoder,
  expectSoundPicturesEncoder,
} from '../gen/fitted/pictures/checks.js';
import {
  expectDecoderInStep,
  expectFaultsContained,
  expectVideoRoundTrip,
} from '../gen/fitted/pictures/video-checks.js';
import { withNetlist } from '../support/netlist.js';
import { picturesProfile } from '../support/pictures.js';
import { expectCleanLint } from '../support/rtl.js';

const coresOf = (list: [object, object?][]) =>
  list.map(([format, options], seed) => [
    JSON.stringify({ ...format, ...options }),
    { profile: picturesProfile(seed, format), ...options },
  ]);

describe.each(
  coresOf([
    [{ width: 8, correction: [0, 0, 0, 0], levelBias: 0 }],
    [
      { width: 8, correction: [8, 0, 0, 0], levelBias: 32 },
      { lanes: 4, packet: 64 },
    ],
    [{ width: 9, pixels: 'bayer', correction: [-8, -8, 8, -8] }, { lanes: 2 }],
    [{ width: 21, pixels: 'bayer', sampleFormat: 'u16le', sampleBits: 10 }, { packet: 126 }],
    [
      { width: 8191, sampleFormat: 's16be', correction: [7, -5, 3, 3] },
      { dataBytes: 3, codeBytes: 1 },
    ],
    [
      { width: 8192, pixels: 'rgb', correction: [0, 0, 0, 8] },
      { dataBytes: 4, anyKeep: true },
    ],
    [{ width: 50, pixels: 'rgb', sampleFormat: 'u16le', sampleBits: 12 }, { packet: 300 }],
  ]),
)('%s', (_, options) => {
  it('lints clean', () => expectCleanLint(generate(options)));
  it('the encoder agrees with the model', () => expectSoundPicturesEncoder(options));
  it('the decoder agrees with the model', () => expectSoundPicturesDecoder(options));
});

describe.each(
  coresOf([
    [{ width: 8 }, { lanes: 4, height: 2, packet: 8 }],
    [
      { width: 9, pixels: 'rgb' },
      { height: 3, live: true, packet: 54, resetLow: true },
    ],
    [
      { width: 16, pixels: 'bayer' },
      { lanes: 2, height: 6, live: true, packet: 32 },
    ],
    [
      { width: 12, sampleFormat: 'u16le' },
      { height: 2, live: true, twoClocks: true, packet: 48 },
    ],
  ]),
)('video of %s', (_, given) => {
  const options = { ...given, video: true };
  it('lints clean', () => expectCleanLint(generate(options)));
  it('agrees with the model', () => expectVideoRoundTrip(options));
  it.each([0, 0.4])('contains faults, with stalls at %d', (stall) =>
    expectFaultsContained(options, stall),
  );
  it('stays in step after damage', () => expectDecoderInStep(options));
});

it.each(
  coresOf([[{}], [{ pixels: 'rgb' }, { codeBytes: 8 }], [{}, { packet: 400, codeBytes: 4 }]]),
)('%s takes a beat on every clock', (_, options) => expectFullRate(options));

it('a live core for pictures weathers a storm', async () => {
  const encoder = await buildEncoder({
    profile: picturesProfile(1),
    live: true,
    packet: 200,
    fifo: 256,
  });
  expect(await expectStormWeathered(encoder, 1, 60)).toBeGreaterThan(0);
});

it.each(SIDES)('the iCE40 netlist of the %s shows no X', (side) => {
  const profile = picturesProfile(1, { pixels: 'bayer', width: 30 });
  return expectNoUnknownPixels({ profile }, side, (core) => withNetlist(core, side));
});

it.each(
  coresOf([
    [{ width: 1920, pixels: 'bayer', sampleFormat: 'u16le', sampleBits: 10 }, { lanes: 2 }],
    [{ width: 320, pixels: 'rgb', correction: [2, 0, 0, 0] }],
  ]),
)('the cost of %s is estimated within a tenth', async (_, options) => {
  const estimate = estimateFittedCost(fittedShape(options, options));
  for (const side of SIDES) {
    const { logicCells, rams } = await synthesize(generate(options), side, { seeds: [] });
    expect(Math.abs(estimate[side].cells / logicCells - 1)).toBeLessThan(0.1);
    expect(estimate[side].rams).toBeGreaterThanOrEqual(rams);
  }
});
