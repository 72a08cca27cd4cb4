import { describe, expect, test } from 'vitest';
import { span } from '../../../model/arithmetic.js';
import { SAMPLE_FORMATS, sampleLayout } from '../../../model/bits/sample-format.js';
import { fittedCode } from '../../../model/fitted/kind.js';
import { addersFor, signedDigits } from '../../../model/fitted/kinds/samples/adders.js';
import { fitSamplesProfile } from '../../../model/fitted/kinds/samples/fit/fit.js';
import { guessSampleLayout } from '../../../model/fitted/kinds/samples/fit/guess.js';
import type { Layout } from '../../../model/fitted/kinds/samples/fit/recording.js';
import { samplesCodedSize } from '../../../model/fitted/kinds/samples/fit/size.js';
import { roughSamples } from '../../../model/fitted/kinds/samples/rough-samples.js';
import { encodePlainFrame } from '../../../model/fitted/plain-frame.js';
import { randomBits, seededRandom } from '../../../model/random.js';
import { samplesProfile } from '../../support/fitted.js';
import { expectGuessed, GUESSED_COUNTS, record, waves } from '../../support/signals.js';

const MONO: Layout = { sampleFormat: 's16le', channels: 1 };

/** The bits a sample of `unseen`, under the profile that suits `seen`. */
function bitsPerSample(layout: Layout, seen: Uint8Array, unseen = seen): number {
  const { bytes } = samplesCodedSize([unseen], fitSamplesProfile([seen], layout));
  return (8 * bytes * sampleLayout(layout.sampleFormat).bytes) / unseen.length;
}

test('signed digits add up to their coefficient, and none needs more than three', () => {
  for (const value of span(-31, 31)) {
    const terms = signedDigits(value).map(
      ({ shift, isNegative }) => (isNegative ? -1 : 1) << shift,
    );
    expect(terms.reduce((total, term) => total + term, 0)).toBe(value);
    expect(terms.length).toBeLessThanOrEqual(3);
  }
  expect(addersFor([7, 0, -16])).toBe(3);
});

test.each(SAMPLE_FORMATS)('the coded size of %s is that of the frames', (sampleFormat) => {
  for (const seed of span(0, 5)) {
    const fields = { sampleFormat, channels: [1, 3, 64][seed % 3], zeroBits: seed & 2 };
    const profile = samplesProfile(seed, { ...fields, runClasses: [0, 7, 7, 9][seed % 4] });
    const parts = [0, 1, 6001].map((bytes) => roughSamples(seed, profile, bytes));
    const frames = parts.map((part) => encodePlainFrame(fittedCode(profile), part));
    expect(samplesCodedSize(parts, profile).bytes).toBe(Buffer.concat(frames).length);
  }
});

describe('a fit', () => {
  test('finds the coefficients that made the data', () => {
    const random = seededRandom(1);
    let [value, s1, s2] = [0, 0, 0];
    const data = record(MONO, 20000, () => {
      [s1, s2] = [(12 * s1 - 6 * s2) / 8 + 8 * (random() - 0.5), s1];
      return (value += s1) * 4 + 2 ** 20;
    });
    expect(fitSamplesProfile([data], MONO).coefficients).toEqual([12, -6, 0]);
  });

  test('spends no adder, run or zero bit on a random walk', () => {
    const random = seededRandom(2);
    let value = 0;
    const data = record(MONO, 20000, () => (value += 40 * (random() - 0.5)));
    const plain = { coefficients: [0, 0, 0], runHeaderBits: [], zeroBits: 0 };
    expect(fitSamplesProfile([data], MONO)).toMatchObject(plain);
  });

  test('codes left-justified samples as small as others, also if a few break the pattern', () => {
    const [right, left] = [1, 16].map((scale) => {
      const signal = waves(3, 2000);
      return record(MONO, 20000, (round) => scale * Math.round(signal(round, 0)));
    });
    for (let at = 0; at < left.length; at += 4000) left[at] |= 1;
    expect(fitSamplesProfile([left], MONO).zeroBits).toBe(4);
    expect(bitsPerSample(MONO, left)).toBeLessThan(1.01 * bitsPerSample(MONO, right));
  });

  test.each([0, 1234, -4096])('codes a constant %i in under 0.1 bit a sample', (value) => {
    expect(
      bitsPerSample(
        MONO,
        record(MONO, 20000, () => value),
      ),
    ).toBeLessThan(0.1);
  });

  test.each([1, 3, 7])('codes a constant channel beside %i live ones in under 0.5 bit', (live) => {
    const [without, withStuck] = [live, live + 1].map((channels) => {
      const signal = waves(4, 3000);
      const layout = { ...MONO, channels };
      const data = record(layout, 5000 * channels, (round, channel) =>
        channel === live ? 777 : signal(round, channel),
      );
      return channels * bitsPerSample(layout, data);
    });
    expect(withStuck - without).toBeLessThan(0.5);
  });

  test.each(['u8', 's16le'] as const)(
    'of %s lets noise grow by at most a quarter',
    (sampleFormat) => {
      const layout = { sampleFormat, channels: 2 };
      const noise = randomBits(seededRandom(5), 20000, 0.5);
      const width = 8 * sampleLayout(sampleFormat).bytes;
      expect(bitsPerSample(layout, record(layout, 20000, waves(5, 100)), noise)).toBeLessThan(
        1.25 * width,
      );
    },
  );

  test.each([0, 1, 5])('of %i bytes gives a profile that works', (bytes) => {
    const parts = [new Uint8Array(bytes).fill(9)];
    const [layout] = guessSampleLayout(parts);
    expect(samplesCodedSize(parts, fitSamplesProfile(parts, layout)).dataBytes).toBe(bytes);
  });
});

describe('a guess', () => {
  const layouts = SAMPLE_FORMATS.map((sampleFormat, index) => ({
    sampleFormat,
    channels: GUESSED_COUNTS[index % GUESSED_COUNTS.length],
  }));

  test.each(layouts)('finds $channels channels of $sampleFormat', (layout) => {
    expectGuessed(layout, 24000);
  });

  test('tells two channels apart that move together', () => {
    const [common, own] = [waves(7, 3000), waves(8, 60)];
    const layout = { ...MONO, channels: 2 };
    const data = record(
      layout,
      12000,
      (round, channel) => common(round / 8, 0) + 90 * channel + own(round, channel),
    );
    expect(guessSampleLayout([data])[0]).toMatchObject(layout);
  });

  test.each(['s16le', 's16be'] as const)(
    'finds the byte order of small values in %s',
    (sampleFormat) => {
      const signal = waves(10, 100);
      const layout = { sampleFormat, channels: 1 };
      const data = record(layout, 6000, (round) => 120 + signal(round, 0));
      expect(guessSampleLayout([data])[0]).toMatchObject(layout);
    },
  );

  test('keeps what it is told, and takes one channel where more gain nothing', () => {
    const noise = [randomBits(seededRandom(9), 12000, 0.5)];
    expect(guessSampleLayout(noise, { sampleFormat: 'u16be' })).toMatchObject([
      { sampleFormat: 'u16be', channels: 1 },
    ]);
    expect(guessSampleLayout(noise, { channels: 5 }).map(({ channels }) => channels)).toEqual([
      5, 5, 5, 5, 5,
    ]);
  });
});
