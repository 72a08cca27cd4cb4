import { describe, expect, it } from 'vitest';
import { generate } from '../../../../gen/generate.js';
import { symbolsOf } from '../../../../model/fitted/frame/code.js';
import { QUICK_CLOCKS } from '../../../../model/fitted/kinds/samples/reading-plan.js';
import { encodePlainFrame } from '../../../../model/fitted/plain-frame.js';
import { fitSamplesProfile } from '../../../../model/fitted/kinds/samples/fit/fit.js';
import { samplesProfile } from '../../../support/fitted.js';
import { record, waves } from '../../../support/signals.js';
import { buildDecoder, frameOf } from '../decoder/frame-checks.js';
import { buildEncoder, busyClocks } from '../encoder/checks.js';
import {
  expectNoUnknowns,
  expectSoundSamplesDecoder,
  expectSoundSamplesEncoder,
  quickProfile,
  type SamplesOptions,
} from './checks.js';

const MONO = { sampleFormat: 's16le', channels: 1 } as const;
const SAMPLES = 12_000;

/** A wave with silences in it, so that its profile has runs. */
const wave = waves(1, 3000);
const SPOKEN = record(MONO, SAMPLES, (round) => (round % 3000 < 2000 ? wave(round, 0) : 0));
const FITTED = { profile: fitSamplesProfile([SPOKEN], MONO) };

const CORES: [string, SamplesOptions][] = [
  ['fitted to one channel', FITTED],
  [
    'five channels of 24 bits with zero bits, in packets that end inside a sample',
    {
      profile: samplesProfile(2, {
        sampleFormat: 's24le',
        channels: 5,
        zeroBits: 4,
        coefficients: [21, 0, -31],
      }),
      packet: 200,
    },
  ],
  [
    'two channels of bytes with no runs, on odd buses',
    {
      profile: samplesProfile(3, {
        sampleFormat: 'u8',
        coefficients: [0, 0, 0],
        runClasses: 0,
        levelShift: 1,
      }),
      dataBytes: 3,
      codeBytes: 3,
    },
  ],
];

describe.each(CORES)('%s', (_, options) => {
  it('the encoder agrees with the model', () => expectSoundSamplesEncoder(options));
  it('the decoder agrees with the model on good and bad input', () =>
    expectSoundSamplesDecoder(options));
});

describe('the decoder with the quick parser', () => {
  const stereo = { profile: quickProfile() };
  const many = { profile: quickProfile({ channels: 5, zeroBits: 2, levelShift: 1 }), packet: 200 };

  it.each([
    ['two channels', stereo],
    ['five channels with zero bits, in packets', many],
  ])('agrees with the model on good and bad input: %s', (_, options) =>
    expectSoundSamplesDecoder(options),
  );

  it('keeps X off its outputs', () => expectNoUnknowns(generate(stereo), 'decoder'));

  it('gives nearly a sample a clock', async () => {
    const decoder = await buildDecoder(stereo);
    const data = record(stereo.profile, SAMPLES, waves(1, 100));
    expect(await busyClocks(decoder, encodePlainFrame(decoder.code, data))).toBeLessThan(
      1.15 * SAMPLES,
    );
  });

  it('takes no more clocks for escapes than its data sheet says', async () => {
    const decoder = await buildDecoder(stereo);
    const [escape] = symbolsOf(decoder.code, 'escape');
    const frame = frameOf(
      decoder.code,
      Array(500).fill([{ ...escape, payloadBits: 5 + 15 }, 16 * 2 ** 15]),
    );
    expect(await busyClocks(decoder, frame)).toBeLessThan(QUICK_CLOCKS.most * 500 + 10);
  });
});

it('the encoder takes a sample a clock', async () => {
  expect(FITTED.profile.runHeaderBits).not.toEqual([]);
  expect(await busyClocks(await buildEncoder(FITTED), SPOKEN)).toBeLessThan(SAMPLES + 10);
});

it('the decoder of one channel gives a sample in two clocks', async () => {
  const decoder = await buildDecoder(FITTED);
  const frame = encodePlainFrame(decoder.code, SPOKEN);
  expect(await busyClocks(decoder, frame)).toBeLessThan(2.01 * SAMPLES);
});
