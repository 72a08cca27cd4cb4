// The order of a reverse code's words. Every word but the bare delimiters is a shorter word plus
// a suffix, and all words of one length with one suffix lie together, in the order of their stems.
import type { Delimiters } from '../delimiters.js';

/** Only R1-inf, whose words grow as the square root of their number, ever gets this long. */
const MAX_WORD_BITS = 4096;

/** A suffix is a 0 and this many ones, or else one more 1 on a run longer than any listed. */
export type Suffix = number | 'one more';

/** The words of one length that end in one suffix. */
export interface Branch {
  suffix: Suffix;
  /** The number of the first of them. */
  first: number;
  /** How far the suffix moves a stem's number. */
  step: number;
}

export interface Level {
  /** The number of the first word of this length. */
  first: number;
  /** In rising order. */
  branches: Branch[];
  /** The number of the bare delimiter of this length, if there is one: the last of the level. */
  delimiter?: number;
}

export function suffixBits(suffix: Suffix): string {
  return suffix === 'one more' ? '1' : '0' + '1'.repeat(suffix);
}

export function suffixLength(suffix: Suffix): number {
  return suffix === 'one more' ? 1 : suffix + 1;
}

/** A stretch of word numbers, from `start` up to but without `end`. */
interface Stretch {
  start: bigint;
  end: bigint;
}

/**
 * The levels by word length, up to the first that lies wholly past 2^53. Numbers that large are
 * rounded, which is harmless: they only ever show that a value is out of range.
 */
export function numberWords(delimiters: Delimiters): Level[] {
  const longRun = delimiters.longest + 1;
  const groups = delimiters.others(0, longRun);
  const levels: Level[] = [];
  const wordsOfLength: Stretch[] = [];
  let endingLong: Stretch | undefined;
  let count = 0n;

  for (let length = 0; length <= MAX_WORD_BITS + 1; length++) {
    const start = count;
    const level: Level = { first: Number(start), branches: [] };
    levels.push(level);
    if (start > Number.MAX_SAFE_INTEGER) break;

    const append = (suffix: Suffix, stems: Stretch | undefined): void => {
      if (!stems || stems.start === stems.end) return;
      level.branches.push({ suffix, first: Number(count), step: Number(count - stems.start) });
      count += stems.end - stems.start;
    };
    let longStart = count;
    for (const run of groups) {
      append(run, wordsOfLength[length - run - 1]);
      if (run < longRun) longStart = count;
    }
    // In an open-ended set a long run is a bare delimiter, and so is that run with one more 1.
    append('one more', endingLong);
    if (length - 1 <= longRun && delimiters.has(length - 1)) {
      level.delimiter = Number(count++);
    }
    const endsInListedDelimiter = length - 1 < longRun;
    endingLong = endsInListedDelimiter ? undefined : { start: longStart, end: count };
    wordsOfLength.push({ start, end: count });
  }
  return levels;
}
