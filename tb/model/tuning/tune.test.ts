import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { span, sum } from '../../../model/arithmetic.js';
import { PlainFrameDecoder, PlainFrameEncoder } from '../../../model/binomial/frame.js';
import { methodTable } from '../../../model/binomial/methods.js';
import { profileTable } from '../../../model/binomial/profile.js';
import { schemeTable } from '../../../model/binomial/scheme.js';
import { countBlocks } from '../../../model/binomial/tuning/block-counts.js';
import { MAX_SAMPLE_BYTES, toSamples } from '../../../model/binomial/tuning/sample.js';
import { survey } from '../../../model/binomial/tuning/survey.js';
import { fitAtDistance, tune } from '../../../model/binomial/tuning/tune.js';
import { codeWhole } from '../../../model/bits/frame-coder.js';
import { asFrame } from '../../../model/bits/split.js';
import { concatBytes } from '../../../model/bits/streams.js';
import { randomBits, seededRandom, sparseSample } from '../../../model/random.js';
import { similarRows } from '../../support/samples.js';

const frameOf = (table, data) => codeWhole(new PlainFrameEncoder(table), data);
const stretch = fc.oneof(
  fc.uint8Array({ minLength: 1, maxLength: 20 }),
  fc.integer({ min: 1, max: 200 }).map((length) => new Uint8Array(length)),
  fc.integer({ min: 1, max: 40 }).map((length) => new Uint8Array(length).fill(255)),
);
const file = fc.array(stretch, { minLength: 1, maxLength: 6 }).map(concatBytes);
const files = fc.array(file, { minLength: 1, maxLength: 3 });

describe('sizes from counts', () => {
  test("are those of the model's frames, at any block size and distance", () => {
    const n = fc.oneof(fc.integer({ min: 2, max: 70 }), fc.integer({ min: 2, max: 300 }));
    const distance = fc.oneof(fc.nat(70), fc.nat(4096), fc.constantFrom(32, 64, 4096));
    fc.assert(
      fc.property(files, n, distance, (files, n, distance) => {
        const { profile, bytes } = fitAtDistance(toSamples(files), n, distance);
        const table = profileTable(profile);
        expect(bytes).toBe(sum(files.map((data) => frameOf(table, data).length)));
      }),
      { seed: 1, numRuns: 200 },
    );
  });

  test('are those of the frames for every surveyed method', () => {
    const sparse = tune([sparseSample(1, 2000)], { n: 32, distance: 0 }).profile;
    fc.assert(
      fc.property(files, fc.integer({ min: 2, max: 100 }), (files, n) => {
        const whole = files.map((data) => ({ fitted: [asFrame(data)], heldOut: [asFrame(data)] }));
        const rows = survey(whole, { blockSizes: [n, 32], maxDistance: 40, sparse });
        expect(new Set(rows.map(({ method }) => method)).size).toBe(7);
        for (const { scheme, codedBytes } of rows) {
          const table = schemeTable(scheme);
          expect(codedBytes).toEqual(files.map((data) => frameOf(table, data).length));
        }
      }),
      { seed: 2, numRuns: 30 },
    );
  });

  test.each([
    [1, [0]],
    [3, [1]],
    [4, [2]],
    [2047, [10]],
    [2048, [11]],
    [4095, [11]],
    [4096, [0, 11]],
    [8192, [1, 11, 11]],
  ])('take a run of %i blocks as classes %j', (blocks, classes) => {
    const { runs } = countBlocks(toSamples([new Uint8Array(blocks)])[0], 8);
    expect(runs.flatMap((count, runClass) => Array(count).fill(runClass))).toEqual(classes);
  });
});

describe('the XOR distance', () => {
  test.each([7, 32, 333, 1728, 4096])('is the width of rows of %i bits', (width) => {
    expect(tune([similarRows(width, 8000)], { n: 32 }).profile.xorDistance).toBe(width);
  });

  test('is found in a sample too large to probe whole, behind a long blank', () => {
    const data = concatBytes([new Uint8Array(500_000), similarRows(1001, 200_000)]);
    expect(tune([data], { n: 16 }).profile.xorDistance).toBe(1001);
  });

  test('is the best of all that a full count finds', () => {
    const data = similarRows(90, 3000, 0.05);
    const sizes = span(0, 200).map((d) => fitAtDistance(toSamples([data]), 24, d).bytes);
    expect(tune([data], { n: 24, maxDistance: 200 }).bytes).toBe(Math.min(...sizes));
  });

  test('is off for independent bits', () => {
    const tuning = tune([randomBits(seededRandom(1), 8000, 0.03)], { n: 32 });
    expect(tuning.profile.xorDistance).toBe(0);
    expect(tuning.bytes).toBe(tuning.steps.withRuns);
  });

  test('is passed over when it gains less than its delay line counts for', () => {
    const noise = randomBits(seededRandom(2), 20_000, 0.5);
    const tuning = tune([noise, similarRows(400, 600)], { n: 32, maxDistance: 500 });
    expect(tuning.profile.xorDistance).toBe(0);
    expect(tuning.passedOver.profile.xorDistance).toBe(400);
    expect(tuning.passedOver.bytes).toBeLessThan(tuning.bytes);
  });

  test('can be fixed and capped', () => {
    const data = [similarRows(100, 4000)];
    const distanceWith = (options) => tune(data, { n: 32, ...options }).profile.xorDistance;
    expect(distanceWith({ distance: 77 })).toBe(77);
    expect(distanceWith({ maxDistance: 100 })).toBe(100);
    expect(distanceWith({ maxDistance: 99 })).toBeLessThan(100);
    expect(distanceWith({ maxDistance: 0 })).toBe(0);
  });
});

test.each([
  [2, 8],
  [32, 8],
  [244, 8],
  [245, 10],
  [1024, 12],
])('at n = %i no header is above %i bits, and unseen data round-trips', (n, limit) => {
  const { profile } = tune([sparseSample(1, 8000)], { n, maxDistance: 8 });
  expect(Math.max(...profile.runHeaderBits, ...profile.weightHeaderBits)).toBeLessThanOrEqual(
    limit,
  );
  const table = profileTable(profile);
  const unseen = randomBits(seededRandom(n), 777, 0.6);
  expect(codeWhole(new PlainFrameDecoder(table), frameOf(table, unseen))).toEqual(unseen);
});

test('the steps start at method eg, and each gains on blank space and similar rows', () => {
  const data = concatBytes([new Uint8Array(4000), similarRows(200, 4000)]);
  const { steps, bytes } = tune([data], { n: 32, maxDistance: 256 });
  expect(steps.fixedHeader).toBe(frameOf(methodTable('eg', 32), data).length);
  expect(steps.fittedHeader).toBeLessThan(steps.fixedHeader);
  expect(steps.withRuns).toBeLessThan(steps.fittedHeader);
  expect(bytes).toBeLessThan(steps.withRuns);
});

test('the limit is on all files together', () => {
  const half = new Uint8Array(MAX_SAMPLE_BYTES / 2 + 1);
  expect(() => tune([half, half], { n: 32 })).toThrow(/64 MiB/);
});
