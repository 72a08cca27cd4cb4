// The stored form of a code fitted to sparse bits.
import { z } from 'zod';
import {
  badProfile,
  checkFields,
  requirePrefixCode,
  wholeNumber,
} from '../../../bits/profile-fields.js';
import { REACH_BYTES } from '../../../bits/split.js';
import {
  checkRunClasses,
  headerLength,
  headerList,
  identity,
  PACKED_LENGTH_BITS,
  type Put,
  requireEntries,
  type Take,
} from '../../frame/profile.js';

export const BLOCK_SIZES = [8, 16, 32] as const;

export const MAX_TAPS = 6;

export const MAX_TAP_DISTANCE = 8 * REACH_BYTES;

/** All taps but one reach at least this far, which is past the widest beat. */
export const FAR_TAP_DISTANCE = 256;

const GUESS_RULE = 'must be a list of zeros and ones';

/** The fields of every profile that codes blocks of bits. */
export const blockFields = z.object({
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

export type BlockFields = z.infer<typeof blockFields>;

const bitsSchema = z.strictObject({ ...identity('bits'), ...blockFields.shape });

/** Version 1's fields stay readable on a profile of unknown version. */
export type BitsProfile = z.infer<typeof bitsSchema> & { xorDistance?: undefined };

declare module '../../frame/profile.js' {
  interface ProfileOfKind {
    bits: BitsProfile;
  }
}

function checkTaps({ taps, guesses }: BlockFields): void {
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

/** `otherHeaders` has the lengths of the code's further headers, by the name of their field. */
export function checkBlockFields(
  profile: BlockFields,
  otherHeaders: Record<string, number[]> = {},
): void {
  const { n, maxRank, runHeaderBits, weightHeaderBits, rawHeaderBits, endHeaderBits } = profile;
  if (maxRank > n) throw badProfile(`maxRank must be a whole number from 0 to n, which is ${n}`);
  checkTaps(profile);
  checkRunClasses(runHeaderBits);
  requireEntries('weightHeaderBits', weightHeaderBits, maxRank, 'one for each weight to maxRank');
  requirePrefixCode({
    runHeaderBits,
    weightHeaderBits,
    rawHeaderBits,
    endHeaderBits,
    ...otherHeaders,
  });
}

export function checkBitsProfile(candidate: unknown): BitsProfile {
  const profile = checkFields(bitsSchema, candidate);
  checkBlockFields(profile);
  return profile;
}

const TAP_BITS = 16;

export function packBits(
  { n, maxRank, taps, guesses, runHeaderBits }: BlockFields,
  put: Put,
): void {
  put([runHeaderBits.length, n, maxRank, taps.length], 8);
  put(taps, TAP_BITS);
  put(guesses, 1);
}

/** `takeMore` takes the header lengths that lie between those of the raw block and the end. */
export function unpackBits(take: Take, takeMore: () => object = () => ({})): object {
  const [runClasses, n, maxRank, tapCount] = take(4, 8);
  return {
    n,
    maxRank,
    taps: take(tapCount, TAP_BITS),
    guesses: take(2 ** Math.min(tapCount, MAX_TAPS), 1),
    runHeaderBits: take(runClasses, PACKED_LENGTH_BITS),
    weightHeaderBits: take(maxRank, PACKED_LENGTH_BITS),
    rawHeaderBits: take(1, PACKED_LENGTH_BITS)[0],
    ...takeMore(),
    endHeaderBits: take(1, PACKED_LENGTH_BITS)[0],
  };
}
