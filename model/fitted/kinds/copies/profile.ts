// The stored form of a code with copies: that for sparse bits, and the fields of the copy stage.
import { z } from 'zod';
import { span } from '../../../arithmetic.js';
import { badProfile, checkFields, wholeNumber } from '../../../bits/profile-fields.js';
import {
  headerList,
  identity,
  MAX_RUN_CLASSES,
  PACKED_LENGTH_BITS,
  type Put,
  requireEntries,
  type Take,
} from '../../frame/profile.js';
import { blockFields, checkBlockFields, packBits, unpackBits } from '../bits/profile.js';

export const WINDOWS = span(8, 14).map((bits) => 2 ** bits);
export const DEFAULT_WINDOW = 1024;
export const MAX_PROBES = 32;
export const REPEAT_CLASSES = 12;

const MOST_MATCH_LENGTHS = 3;
const LONGEST_MATCH = 32;
/** The full run must be a long one. */
const FEWEST_RUN_CLASSES = 9;

const copiesSchema = z.strictObject({
  ...identity('copies'),
  /** 0 where the data is not known to be a logic capture. It changes no frame. */
  probes: wholeNumber(0, MAX_PROBES),
  /** The events that both sides remember. */
  window: z.literal(WINDOWS, `must be one of ${WINDOWS.join(', ')}`),
  /** The encoder has a hash table for stretches of each of these many events, the shortest first. */
  matchLengths: z.array(wholeNumber(2, LONGEST_MATCH), 'must be a list of lengths in events'),
  ...blockFields.shape,
  /** The header length of each class of a copy's distance, and of its further events. */
  distanceHeaderBits: headerList,
  repeatHeaderBits: headerList,
});

export type CopiesProfile = z.infer<typeof copiesSchema> & { xorDistance?: undefined };

declare module '../../frame/profile.js' {
  interface ProfileOfKind {
    copies: CopiesProfile;
  }
}

export function checkCopiesProfile(candidate: unknown): CopiesProfile {
  const profile = checkFields(copiesSchema, candidate);
  const { window, matchLengths, runHeaderBits, distanceHeaderBits, repeatHeaderBits } = profile;
  const rises = matchLengths.every((length, at) => at === 0 || length > matchLengths[at - 1]);
  if (!rises || matchLengths.length < 1 || matchLengths.length > MOST_MATCH_LENGTHS) {
    throw badProfile(`matchLengths needs 1 to ${MOST_MATCH_LENGTHS} entries, which must rise`);
  }
  if (runHeaderBits.length < FEWEST_RUN_CLASSES) {
    throw badProfile(
      `runHeaderBits has ${runHeaderBits.length} entries; with copies it needs ${FEWEST_RUN_CLASSES} to ${MAX_RUN_CLASSES}`,
    );
  }
  const reason = "one for each bit of the window's distances";
  requireEntries('distanceHeaderBits', distanceHeaderBits, Math.log2(window), reason);
  requireEntries('repeatHeaderBits', repeatHeaderBits, REPEAT_CLASSES, 'one for each class');
  checkBlockFields(profile, { distanceHeaderBits, repeatHeaderBits });
  return profile;
}

export function packCopies(profile: CopiesProfile, put: Put): void {
  const { probes, window, matchLengths } = profile;
  put([probes, Math.log2(window), matchLengths.length, ...matchLengths], 8);
  packBits(profile, put);
}

export function unpackCopies(take: Take): object {
  const [probes, windowBits, count] = take(3, 8);
  const matchLengths = take(count, 8);
  const blocks = unpackBits(take, () => ({
    distanceHeaderBits: take(windowBits, PACKED_LENGTH_BITS),
    repeatHeaderBits: take(REPEAT_CLASSES, PACKED_LENGTH_BITS),
  }));
  return { probes, window: 2 ** windowBits, matchLengths, ...blocks };
}
