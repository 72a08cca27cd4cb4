// A version-2 profile: the stored form of a code fitted to sparse bits, or to samples.
import { z } from 'zod';
import {
  badProfile,
  checkFields,
  headerLengths,
  PROFILE_FORMAT,
  requirePrefixCode,
  wholeNumber,
} from '../bits/profile-fields.js';
import { MAX_CHANNELS, SAMPLE_FORMATS, sampleLayout } from '../bits/sample-format.js';
import { REACH_BYTES } from '../bits/split.js';

export const BLOCK_SIZES = [8, 16, 32] as const;
export const MAX_HEADER_BITS = 8;
/** With the fewest classes, the longest run still outlasts any beat, and any round of channels. */
export const MIN_RUN_CLASSES = 7;
export const MAX_RUN_CLASSES = 13;

export const MAX_TAPS = 6;
export const MAX_TAP_DISTANCE = 8 * REACH_BYTES;
/** All taps but one reach at least this far, which is past the widest beat. */
export const FAR_TAP_DISTANCE = 256;

export const MIN_OFFSET = -7;
export const MAX_OFFSET = 6;
export const MAX_COEFFICIENT = 31;
export const MAX_LEVEL_SHIFT = 4;

const headerLength = wholeNumber(1, MAX_HEADER_BITS);
const headerList = headerLengths(MAX_HEADER_BITS);
const identity = { format: z.literal(PROFILE_FORMAT), version: z.literal(2) };
const KIND_RULE = 'must be "bits" or "samples"';
const GUESS_RULE = 'must be a list of zeros and ones';

const bitsSchema = z.strictObject({
  ...identity,
  kind: z.literal('bits', KIND_RULE),
  n: z.literal(BLOCK_SIZES, `must be one of ${BLOCK_SIZES.join(', ')}`),
  /** Blocks of up to this many ones are ranked; the others go raw. */
  maxRank: wholeNumber(0, Math.max(...BLOCK_SIZES)),
  /** How many bits back each tap lies, nearest first. */
  taps: z.array(wholeNumber(1, MAX_TAP_DISTANCE), 'must be a list of distances in bits'),
  /** The guess for a bit, by the taps' values: tap i is bit i of the index. */
  guesses: z.array(wholeNumber(0, 1), GUESS_RULE),
  /** The header length of each run class, from 0. */
  runHeaderBits: headerList,
  /** The header length of each weight, from 1 to maxRank. */
  weightHeaderBits: headerList,
  rawHeaderBits: headerLength,
  endHeaderBits: headerLength,
});

const samplesSchema = z.strictObject({
  ...identity,
  kind: z.literal('samples', KIND_RULE),
  sampleFormat: z.enum(SAMPLE_FORMATS, `must be one of ${SAMPLE_FORMATS.join(', ')}`),
  channels: wholeNumber(1, MAX_CHANNELS),
  /** The low bits that are expected to be zero. */
  zeroBits: wholeNumber(0, 31),
  /** The weights of the last three steps, newest first, in eighths. */
  coefficients: z
    .array(wholeNumber(-MAX_COEFFICIENT, MAX_COEFFICIENT), 'must be a list of three numbers')
    .length(3),
  /** The level follows about the last 2^levelShift bit lengths. */
  levelShift: wholeNumber(1, MAX_LEVEL_SHIFT),
  /** Empty where idle channels are coded like any other. */
  runHeaderBits: headerList,
  /** The header length of each offset, from MIN_OFFSET to MAX_OFFSET. */
  offsetHeaderBits: headerList,
  /** The header lengths of the escapes: lower, then higher. */
  escapeHeaderBits: headerList,
  /** For a sample whose low bits are not zero; left out where zeroBits is 0. */
  rawHeaderBits: headerLength.optional(),
  endHeaderBits: headerLength,
});

/** Version 1's fields stay readable on a profile of unknown version. */
export type BitsProfile = z.infer<typeof bitsSchema> & { xorDistance?: undefined };
export type SamplesProfile = z.infer<typeof samplesSchema> & {
  n?: undefined;
  xorDistance?: undefined;
  weightHeaderBits?: undefined;
};
export type FittedProfile = BitsProfile | SamplesProfile;

function requireEntries(field: string, list: number[], count: number, reason: string): void {
  if (list.length !== count) {
    throw badProfile(`${field} has ${list.length} entries; it needs ${count}, ${reason}`);
  }
}

function checkRunClasses({ runHeaderBits: { length }, kind }: FittedProfile): void {
  if (length >= MIN_RUN_CLASSES && length <= MAX_RUN_CLASSES) return;
  if (length === 0 && kind === 'samples') return;
  throw badProfile(
    `runHeaderBits has ${length} entries; it needs ${MIN_RUN_CLASSES} to ${MAX_RUN_CLASSES}, one for each run class`,
  );
}

function checkTaps({ taps, guesses }: BitsProfile): void {
  if (taps.length > MAX_TAPS) {
    throw badProfile(`taps has ${taps.length} entries; the most is ${MAX_TAPS}`);
  }
  if (taps.some((distance, index) => distance <= taps[index - 1])) {
    throw badProfile('taps must rise, the nearest first, with no distance twice');
  }
  if (taps[1] < FAR_TAP_DISTANCE) {
    throw badProfile(`taps may hold only one distance below ${FAR_TAP_DISTANCE}`);
  }
  requireEntries('guesses', guesses, 2 ** taps.length, 'one for each combination of the taps');
}

function checkBitsProfile(candidate: unknown): BitsProfile {
  const profile = checkFields(bitsSchema, candidate);
  const { n, maxRank, runHeaderBits, weightHeaderBits, rawHeaderBits, endHeaderBits } = profile;
  if (maxRank > n) throw badProfile(`maxRank must be a whole number from 0 to n, which is ${n}`);
  checkTaps(profile);
  checkRunClasses(profile);
  requireEntries('weightHeaderBits', weightHeaderBits, maxRank, 'one for each weight to maxRank');
  requirePrefixCode({ runHeaderBits, weightHeaderBits, rawHeaderBits, endHeaderBits });
  return profile;
}

function checkSamplesProfile(candidate: unknown): SamplesProfile {
  const profile = checkFields(samplesSchema, candidate);
  const { sampleFormat, zeroBits, runHeaderBits, offsetHeaderBits, escapeHeaderBits } = profile;
  const { rawHeaderBits, endHeaderBits } = profile;
  const mostZeroBits = 8 * sampleLayout(sampleFormat).bytes - 1;
  if (zeroBits > mostZeroBits) {
    throw badProfile(`zeroBits must be from 0 to ${mostZeroBits} for ${sampleFormat}`);
  }
  if (zeroBits > 0 !== (rawHeaderBits !== undefined)) {
    throw badProfile('rawHeaderBits is needed where zeroBits is above 0, and only there');
  }
  checkRunClasses(profile);
  const offsets = MAX_OFFSET - MIN_OFFSET + 1;
  const range = `one for each offset from ${MIN_OFFSET} to ${MAX_OFFSET}`;
  requireEntries('offsetHeaderBits', offsetHeaderBits, offsets, range);
  requireEntries('escapeHeaderBits', escapeHeaderBits, 2, 'for lower and for higher');
  // A decoder core looks at an escape's bit length with its header, and must not look past the end.
  if (endHeaderBits < Math.max(...escapeHeaderBits)) {
    throw badProfile('endHeaderBits must be at least as large as each of escapeHeaderBits');
  }
  const raw: Record<string, number> = rawHeaderBits ? { rawHeaderBits } : {};
  requirePrefixCode({ runHeaderBits, offsetHeaderBits, escapeHeaderBits, ...raw, endHeaderBits });
  return profile;
}

export function checkFittedProfile(candidate: unknown): FittedProfile {
  const { kind } = (candidate ?? {}) as { kind?: unknown };
  return kind === 'samples' ? checkSamplesProfile(candidate) : checkBitsProfile(candidate);
}
