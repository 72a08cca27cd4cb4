// Fits the header code of a profile with copies, and sizes tallies under it.
import { span, sum } from '../../../../arithmetic.js';
import { limitedCodeLengths } from '../../../../bits/package-merge.js';
import { PROFILE_FORMAT } from '../../../../bits/profile-fields.js';
import { codewordBits, type Entry, LEAD } from '../../../frame/code.js';
import { MAX_HEADER_BITS, MAX_RUN_CLASSES } from '../../../frame/profile.js';
import { dot, headerLimit } from '../../bits/fit/bits-code.js';
import { copiesCode } from '../code.js';
import { type CopiesProfile, REPEAT_CLASSES } from '../profile.js';
import type { Tally } from './tally.js';

/** All that a tally depends on, and the probes. */
export type CopyShape = Pick<
  CopiesProfile,
  'probes' | 'window' | 'matchLengths' | 'n' | 'taps' | 'guesses'
>;

/** `headers` has the lengths in the order of the code's symbols. */
export function profileOf(shape: CopyShape, maxRank: number, headers: number[]): CopiesProfile {
  const { probes, window, matchLengths, n, taps, guesses } = shape;
  const rest = [...headers];
  const take = (count: number): number[] => rest.splice(0, count);
  const [runHeaderBits, weightHeaderBits] = [take(MAX_RUN_CLASSES), take(maxRank)];
  const [rawHeaderBits] = take(1);
  const [endHeaderBits] = rest.splice(-1);
  return {
    ...{ format: PROFILE_FORMAT, version: 2, kind: 'copies' },
    ...{ probes, window, matchLengths, n, maxRank, taps, guesses },
    ...{ runHeaderBits, weightHeaderBits, rawHeaderBits, endHeaderBits },
    distanceHeaderBits: take(Math.log2(window)),
    repeatHeaderBits: take(REPEAT_CLASSES),
  } as CopiesProfile;
}

export function addedCounts(lists: number[][]): number[] {
  return span(0, lists[0].length - 1).map((symbol) => sum(lists.map((list) => list[symbol])));
}

/** The symbols of a code whose headers are still to be found. */
export function entriesOf(shape: CopyShape, maxRank: number): Entry[] {
  const count = MAX_RUN_CLASSES + maxRank + Math.log2(shape.window) + REPEAT_CLASSES + 2;
  const longest = span(1, count).map(() => MAX_HEADER_BITS);
  return copiesCode(profileOf(shape, maxRank, longest)).symbols;
}

/** The best header lengths for symbols that occur so often. */
export function fitHeaders(shape: CopyShape, maxRank: number, counts: number[]): number[] {
  const limits = entriesOf(shape, maxRank).map(({ kind, payloadBits, isUnused }) =>
    (kind === 'weight' || kind === 'raw') && !isUnused
      ? headerLimit(shape.n, payloadBits)
      : MAX_HEADER_BITS,
  );
  // One more of each, so that a small sample does not starve the symbols that it lacks.
  return limitedCodeLengths(
    counts.map((count) => count + 1),
    limits,
  );
}

/** With each tally as a frame. */
export function codedBytes(tallies: Tally[], profile: CopiesProfile): number {
  const lengths = copiesCode(profile).symbols.map(codewordBits);
  const absent = MAX_RUN_CLASSES - profile.runHeaderBits.length;
  const bitsOf = (tally: Tally): number =>
    dot(tally.counts(profile.maxRank).toSpliced(MAX_RUN_CLASSES - absent, absent), lengths);
  return sum(tallies.map((tally) => Math.ceil((LEAD.bits + bitsOf(tally)) / 8)));
}
