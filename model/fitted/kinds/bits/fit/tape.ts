// Stretches in one array of words, each after its own history, to be scanned many times over.
import { sum } from '../../../../arithmetic.js';
import { REACH_BYTES, type Stretch } from '../../../../bits/split.js';
import { packBytes } from '../../../../bits/words.js';

/** Where a stretch lies: its first word, and its length in whole blocks. */
export interface Track {
  start: number;
  blocks: number;
}

export interface Tape {
  n: number;
  /** The first bit is a word's top bit. */
  words: Int32Array;
  tracks: Track[];
}

/** The tape serves taps that reach back up to `reachBytes`. */
export function toTape(stretches: readonly Stretch[], n: number, reachBytes = REACH_BYTES): Tape {
  const leadWords = Math.ceil(reachBytes / 4) + 1;
  const wordsOf = ({ data }: Stretch): number => leadWords + Math.ceil(data.length / 4);
  const words = new Int32Array(sum(stretches.map(wordsOf)));
  let end = 0;
  const tracks = stretches.map((stretch) => {
    const start = end + leadWords;
    const before = stretch.before.subarray(Math.max(0, stretch.before.length - reachBytes));
    packBytes(words, 4 * start - before.length, before);
    packBytes(words, 4 * start, stretch.data);
    end += wordsOf(stretch);
    return { start, blocks: Math.ceil((8 * stretch.data.length) / n) };
  });
  return { n, words, tracks };
}
