// Version-2 profiles and data for tests.
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { span } from '../../model/arithmetic.js';
import { SAMPLE_FORMATS, sampleLayout } from '../../model/bits/sample-format.js';
import type { FittedProfile } from '../../model/fitted/frame/profile.js';
import { kindOf } from '../../model/fitted/kind.js';
import type { BitsProfile } from '../../model/fitted/kinds/bits/profile.js';
import { GroupTally } from '../../model/fitted/kinds/groups/code/tally.js';
import { paddedView, Words } from '../../model/fitted/kinds/groups/coders/words.js';
import type { GroupsProfile } from '../../model/fitted/kinds/groups/profile.js';
import type { SamplesProfile } from '../../model/fitted/kinds/samples/profile.js';
import { seededRandom } from '../../model/random.js';
import { parseProfile } from '../../model/schemes/saved-profile.js';
import { anyCopies } from './copies.js';
import { randomLengths } from './random-lengths.js';
import { anyPictures } from './pictures.js';

export const LEAN = parseProfile<BitsProfile>(
  readFileSync(new URL('../../profiles/lean.json', import.meta.url)),
);

/** As fitted to a scanned page with rows of 1,728 bits. */
export const FAX_PREDICTOR = {
  taps: [1, 1728, 1729, 1730, 3457, 3458],
  guesses: [...'0111011100110111010101110011011101010111001100110101010100010001'].map(Number),
};

/** A profile with a random header code, and a random truth table for its taps. */
export function bitsProfile(
  seed: number,
  { n = 16, maxRank = 4, taps = [], runClasses = 12, guesses = undefined } = {},
): BitsProfile {
  const random = seededRandom(seed);
  const take = randomLengths(random, runClasses + maxRank + 2);
  return {
    ...LEAN,
    n,
    maxRank,
    taps,
    guesses: guesses ?? span(1, 2 ** taps.length).map((at) => Number(at > 1 && random() < 0.5)),
    runHeaderBits: take(runClasses),
    weightHeaderBits: take(maxRank),
    rawHeaderBits: take(1)[0],
    endHeaderBits: take(1)[0],
  };
}

export function samplesProfile(seed: number, { runClasses = 7, ...fields } = {}): SamplesProfile {
  const hasRaw = fields.zeroBits > 0;
  const take = randomLengths(seededRandom(seed), runClasses + 17 + Number(hasRaw));
  const [lower, higher, end] = take(3).sort((a, b) => a - b);
  return {
    format: 'binomix-profile',
    version: 2,
    kind: 'samples',
    sampleFormat: 's16le',
    channels: 2,
    zeroBits: 0,
    coefficients: [10, -6, 4],
    levelShift: 3,
    runHeaderBits: take(runClasses),
    offsetHeaderBits: take(14),
    escapeHeaderBits: seed % 2 === 0 ? [lower, higher] : [higher, lower],
    ...(hasRaw && { rawHeaderBits: take(1)[0] }),
    endHeaderBits: end,
    ...fields,
  };
}

export function groupsProfile(seed: number, fields: Partial<GroupsProfile> = {}): GroupsProfile {
  const random = seededRandom(seed);
  const tally = new GroupTally(8);
  tally.counts.set(span(1, tally.counts.length).map(() => 2 ** (8 * random())));
  const { sampleFormat = 's16le' } = fields;
  return {
    format: 'binomix-profile',
    version: 2,
    kind: 'groups',
    sampleFormat,
    channels: 2,
    sampleBits: 8 * sampleLayout(sampleFormat).bytes,
    coefficients: [10, -6, 4],
    levelLag: 4,
    levelBias: 17,
    ...tally.bestHeaders(),
    ...fields,
  };
}

/** Fitted to speech, but for two channels. */
export const STEREO = samplesProfile(0, {
  channels: 2,
  coefficients: [9, -5, 4],
  levelShift: 4,
  runHeaderBits: [8, 8, 8, 8, 8, 8, 8],
  offsetHeaderBits: [8, 7, 7, 6, 5, 3, 3, 2, 2, 3, 7, 8, 8, 8],
  escapeHeaderBits: [8, 8],
  endHeaderBits: 8,
});

/** Data that suits the profile, with every kind of symbol in it. */
export function dataFor(profile: FittedProfile, seed: number, bytes: number): Uint8Array {
  return kindOf(profile).madeUp(profile, seed, bytes).data;
}

/** Any bytes, with each word cut to the bits that the profile lets count. */
export function narrowed(profile: FittedProfile, data: Uint8Array): Uint8Array {
  if (!('sampleBits' in profile)) return data;
  const words = new Words({ channels: 1, ...profile });
  const [from, to] = [data, data].map((bytes) => paddedView(bytes, words.bytes));
  for (let at = 0; at < data.length; at += words.bytes) words.write(to, at, words.read(from, at));
  return new Uint8Array(to.buffer, 0, data.length);
}

const anyTaps = fc
  .tuple(
    fc.array(fc.integer({ min: 1, max: 70 }), { maxLength: 1 }),
    fc.subarray([256, 257, 300, 999, 16384]),
  )
  .map((taps) => taps.flat());
const anyBits = fc
  .tuple(fc.nat(), fc.constantFrom(8, 16, 32), fc.nat(32), anyTaps)
  .map(([seed, n, rank, taps]) => bitsProfile(seed, { n, maxRank: rank % (n + 1), taps }));
const anySamples = fc
  .tuple(
    fc.nat(),
    fc.record({
      sampleFormat: fc.constantFrom(...SAMPLE_FORMATS),
      channels: fc.constantFrom(1, 2, 5, 64),
      zeroBits: fc.constantFrom(0, 4, 7),
      levelShift: fc.integer({ min: 1, max: 4 }),
      runClasses: fc.constantFrom(0, 7, 13),
    }),
  )
  .map(([seed, fields]) => samplesProfile(seed, fields));
const anyGroups = fc
  .tuple(
    fc.nat(),
    fc.record({
      sampleFormat: fc.constantFrom(...SAMPLE_FORMATS),
      channels: fc.constantFrom(1, 2, 3, 4, 6, 7, 200),
      coefficients: fc.constantFrom([0, 0, 0], [7, 0, 0], [21, -31, 11]),
      levelLag: fc.constantFrom(4, 8),
      levelBias: fc.integer({ min: 8, max: 32 }),
    }),
  )
  .map(([seed, fields]) => groupsProfile(seed, fields));
export const anyProfile = fc.oneof(anyBits, anySamples, anyGroups, anyPictures, anyCopies);

export const isBitsCode = (code: FittedCode) => code.profile.kind === 'bits';
export const isSamplesCode = (code: FittedCode) => code.profile.kind === 'samples';
