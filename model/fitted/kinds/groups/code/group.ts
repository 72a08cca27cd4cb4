// The arithmetic of the group code. Four misses are cut at one *shift*; the quotients above it are
// told by their sum and their rank, and the bits below it follow as they are.
import { bitsToHold, span, sum } from '../../../../arithmetic.js';

export const GROUP = 4;
export const MAX_SUM = 12;
/** A shift is raised only past a sum of 13 or more, and halving four quotients leaves this much. */
export const MIN_RAISED_SUM = 5;
/** After an escape: the sum, less MIN_RAISED_SUM. */
export const ESCAPED_SUM_BITS = 3;
/** The widths of a miss that the code takes. */
export const MIN_MISS_BITS = 4;
export const MAX_MISS_BITS = 32;

/** At this shift every quotient is at most 3. */
export const maxShift = (missBits: number): number => missBits - 2;
export const shiftBits = (missBits: number): number => bitsToHold(maxShift(missBits));

export const choose2 = (n: number): number => (n * (n - 1)) / 2;
export const choose3 = (n: number): number => (n * (n - 1) * (n - 2)) / 6;

/** The numeration function, on the word in which the quotients are runs of zeros between three ones. */
export function rankOf(q0: number, q1: number, q2: number): number {
  return q0 + choose2(q0 + q1 + 1) + choose3(q0 + q1 + q2 + 2);
}

/** The first three quotients of each rank. They do not depend on the sum, which gives the fourth. */
export const QUOTIENTS: readonly number[][] = span(0, MAX_SUM).flatMap((three) =>
  span(0, three).flatMap((two) => span(0, two).map((q0) => [q0, two - q0, three - two])),
);

/** Truncated binary: a rank's low `bits`; then, if those are below `doubled`, the bit above them. */
export interface RankCode {
  bits: number;
  doubled: number;
}

/** By the sum. */
export const RANK_CODES: readonly RankCode[] = span(0, MAX_SUM).map((total) => {
  const ranks = choose3(total + 3);
  const bits = bitsToHold(ranks) - 1;
  return { bits, doubled: ranks - 2 ** bits };
});

export const mostRankBits = (total: number): number => bitsToHold(choose3(total + 3) - 1);

export const quotientsOf = (misses: readonly number[], shift: number): number[] =>
  misses.map((miss) => Math.floor(miss / 2 ** shift));

/** The least shift from which a group's codeword counts. A level below 0 is *quiet*. */
export function clampedLevel(level: number, missBits: number): number {
  return Math.max(0, Math.min(maxShift(missBits), level));
}

/** The smallest shift, from a clamped level up, at which the quotients' sum has a header. */
export function shiftOf(misses: readonly number[], level: number): number {
  return sum(quotientsOf(misses, level)) <= MAX_SUM ? level : shiftOf(misses, level + 1);
}

/** log2(sum + 1.5) in eighths, rounded. Written out, since frames depend on it. */
export const SUM_SIZES: readonly number[] = [5, 11, 14, 17, 20, 22, 23, 25, 26, 27, 28, 29, 30];

/** About log2 of the misses' sum, in eighths. Levels are made of earlier groups' sizes. */
export function sizeOf(shift: number, total: number): number {
  return 8 * shift + SUM_SIZES[total];
}

/** Gives each group in turn its level. */
export interface LevelSource {
  readonly level: number;
  /** Takes the size of the group that had `level`, and moves on. */
  follow(size: number): void;
  reset(): void;
}
