// What a residual's coded size follows from, for every K and every number of run classes.
import { span, sum } from '../../../../arithmetic.js';
import { bytesIn, type Stretch } from '../../../../bits/split.js';
import { countOnes, wordBefore } from '../../../../bits/words.js';
import { MIN_RUN_CLASSES } from '../../../frame/profile.js';
import type { Predictor } from '../coders/predictor.js';
import { guessDiagram } from '../guess-diagram.js';
import { type Tape, toTape, type Track } from './tape.js';

const SHORT_CLASSES = MIN_RUN_CLASSES - 1;

export interface Tally {
  /** The blocks of each weight, from 1 to n. */
  weights: number[];
  /** By class, the runs of empty blocks that take one codeword in every code. */
  shortRuns: number[];
  /** The length of each other run. */
  longRuns: number[];
}

export interface BlockStatistics {
  n: number;
  predictor: Predictor;
  dataBytes: number;
  /** One for each stretch. */
  tallies: Tally[];
}

/** The blocks of a residual that hold a one: where each lies among all `blocks`, and its weight. */
export interface FilledBlocks {
  blocks: number;
  places: number[];
  weights: number[];
}

function tallyTrack(residual: Int32Array, n: number, { start, blocks }: Track): Tally {
  const weights = new Int32Array(n);
  const shortRuns = new Int32Array(SHORT_CLASSES);
  const longRuns: number[] = [];
  const countRun = (run: number): void => {
    if (run >= 1 << SHORT_CLASSES) longRuns.push(run);
    else if (run > 0) shortRuns[31 - Math.clz32(run)]++;
  };
  const blocksInWord = 32 / n;
  let runStart = 0;
  for (let first = 0, at = start; first < blocks; first += blocksInWord, at++) {
    for (
      let rest = residual[at], block = first;
      rest !== 0;
      rest = (rest << 1) << (n - 1), block++
    ) {
      const weight = countOnes(rest >>> (32 - n));
      if (weight === 0) continue;
      weights[weight - 1]++;
      countRun(block - runStart);
      runStart = block + 1;
    }
  }
  countRun(blocks - runStart);
  return { weights: [...weights], shortRuns: [...shortRuns], longRuns };
}

function talliesOf({ n, tracks }: Tape, residual: Int32Array): Tally[] {
  return tracks.map((track) => tallyTrack(residual, n, track));
}

export function totalTally(tallies: Tally[], n: number): Tally {
  const total = (kind: 'weights' | 'shortRuns', length: number): number[] =>
    span(0, length - 1).map((at) => sum(tallies.map((tally) => tally[kind][at])));
  return {
    weights: total('weights', n),
    shortRuns: total('shortRuns', SHORT_CLASSES),
    longRuns: tallies.flatMap(({ longRuns }) => longRuns),
  };
}

/** `residual` is laid out like the tape's words. */
export function tallyOf(tape: Tape, residual: Int32Array): Tally {
  return totalTally(talliesOf(tape, residual), tape.n);
}

/** How often each symbol occurs in one frame, in the order of a code's symbols. */
export function symbolCounts(tally: Tally, runClasses: number, maxRank: number): number[] {
  const fullRun = 2 ** (runClasses - 1);
  const runs = span(0, runClasses - 1).map((runClass) => tally.shortRuns[runClass] ?? 0);
  for (const run of tally.longRuns) {
    runs[runClasses - 1] += Math.floor(run / fullRun);
    if (run % fullRun > 0) runs[31 - Math.clz32(run % fullRun)]++;
  }
  return [...runs, ...tally.weights.slice(0, maxRank), sum(tally.weights.slice(maxRank)), 1];
}

/** What `missesOf` gives, without sorting the bits into contexts first. */
function residualOf({ n, tracks, words }: Tape, { taps, guesses }: Predictor): Int32Array {
  const { choices, ifNearestClear, ifNearestSet } = guessDiagram(guesses);
  const steps = [...choices, { tap: 0, ifClear: ifNearestClear, ifSet: ifNearestSet }];
  const plan = Int32Array.from(steps.flatMap(({ tap, ifClear, ifSet }) => [tap, ifClear, ifSet]));
  const signals = Int32Array.of(0, -1, ...steps.map(() => 0));
  const atTaps = new Int32Array(Math.max(1, taps.length));
  const residual = new Int32Array(words.length);
  for (const { start, blocks } of tracks) {
    for (let at = start, left = n * blocks; left > 0; at++, left -= 32) {
      let any = guesses[0];
      for (let tap = 0; tap < taps.length; tap++)
        any |= atTaps[tap] = wordBefore(words, at, taps[tap]);
      let guess = 0;
      for (let step = 0; any !== 0 && step < steps.length; step++) {
        const select = atTaps[plan[3 * step]];
        guess = (signals[plan[3 * step + 1]] & ~select) | (signals[plan[3 * step + 2]] & select);
        signals[step + 2] = guess;
      }
      residual[at] = (words[at] ^ guess) & (-1 << Math.max(0, 32 - left));
    }
  }
  return residual;
}

const tapeFor = (stretches: readonly Stretch[], n: number, { taps }: Predictor): Tape =>
  toTape(stretches, n, Math.ceil(Math.max(0, ...taps) / 8));

/** As if the stretches were one. */
export function filledBlocks(
  stretches: readonly Stretch[],
  n: number,
  predictor: Predictor,
): FilledBlocks {
  const tape = tapeFor(stretches, n, predictor);
  const residual = residualOf(tape, predictor);
  const filled: FilledBlocks = { blocks: 0, places: [], weights: [] };
  for (const { start, blocks } of tape.tracks) {
    for (let bit = 0; bit < n * blocks; bit += n, filled.blocks++) {
      const weight = countOnes((residual[start + (bit >>> 5)] << bit) >>> (32 - n));
      if (weight === 0) continue;
      filled.places.push(filled.blocks);
      filled.weights.push(weight);
    }
  }
  return filled;
}

export function blockStatistics(
  stretches: readonly Stretch[],
  n: number,
  predictor: Predictor,
): BlockStatistics {
  const tape = tapeFor(stretches, n, predictor);
  const residual = residualOf(tape, predictor);
  return {
    n,
    predictor,
    dataBytes: bytesIn(stretches),
    tallies: talliesOf(tape, residual),
  };
}
