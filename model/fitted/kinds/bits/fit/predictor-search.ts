// Fits a predictor to one part of a sample, and keeps the taps that pay on the other.
import { bytesIn, type Stretch, thinned } from '../../../../bits/split.js';
import { countOnes } from '../../../../bits/words.js';
import type { Predictor } from '../coders/predictor.js';
import { bitsUnder, type CodeShape, residualBits } from './bits-code.js';
import { contextsOf, majorityGuesses, missesOf, nearestFirst, toggle } from './contexts.js';
import { rowBitsOf, seedsOf } from './seeds.js';
import { type Tally, tallyOf } from './statistics.js';
import { LEAST_GAIN, searchTaps } from './tap-search.js';
import { type Tape, toTape } from './tape.js';

/** The most that is looked at, of each part. */
const SEARCHED_BYTES = { thorough: 384 << 10, quick: 96 << 10 };
const DEFAULT_MAX_RANK = 4;
/** A guess is tried the other way if the minority has this share of its context. */
const CLOSE_VOTE = 0.25;
const MOST_FLIPS = 16;

export interface PredictorOptions {
  n: number;
  maxTaps: number;
  /** The K that sizes are scored with. */
  maxRank?: number;
  /** A row width to try, where the file states one. */
  rowBits?: number;
  isQuick?: boolean;
  /** Takes the share of the search that is done, from 0 to 1. */
  onProgress?: (share: number) => void;
}

export interface PredictorChoice {
  predictor: Predictor;
  /** About the coded size of the part held out. */
  heldOutBytes: number;
}

export interface PredictorFit {
  /** No taps first; each later one has more taps, and codes smaller. */
  choices: PredictorChoice[];
  /** The period that the last choice's taps follow, if they follow one. */
  rowBits?: number;
}

/** A miss beside another costs less than one alone, so the majority is not always the best guess. */
function fitTable(tape: Tape, taps: number[], shape: CodeShape): Predictor & { tally: Tally } {
  const contexts = contextsOf(tape, taps);
  const guesses = majorityGuesses(contexts);
  const residual = missesOf(contexts, guesses);
  const close = guesses
    .map((guess, context) => {
      const [right, wrong] = [guess, 1 - guess].map((bit) => contexts.groups[2 * context + bit]);
      return { context, right, wrong };
    })
    .filter(({ right, wrong }) => wrong.bits > CLOSE_VOTE * (right.bits + wrong.bits))
    .sort((a, b) => b.wrong.bits - a.wrong.bits);
  let bits = residualBits(tape, residual, shape);
  for (const { context, right, wrong } of close.slice(0, MOST_FLIPS)) {
    const flip = (): void => {
      guesses[context] ^= 1;
      toggle(residual, right);
      toggle(residual, wrong);
    };
    flip();
    const flipped = residualBits(tape, residual, shape);
    if (bits - flipped > Math.sqrt(right.bits + wrong.bits)) bits = flipped;
    else flip();
  }
  return { taps, guesses, tally: tallyOf(tape, residual) };
}

interface Trial {
  predictor: Predictor;
  residual: Int32Array;
  bits: number;
}

/** The gain must also stand clear of chance, which grows with the root of the guesses that differ. */
function pays(trial: Trial, kept: Trial): boolean {
  const added = trial.predictor.taps.length - kept.predictor.taps.length;
  const differing = trial.residual.reduce(
    (total, word, at) => total + countOnes(word ^ kept.residual[at]),
    0,
  );
  const chance = 32 + 4 * Math.sqrt(differing);
  return kept.bits - trial.bits > Math.max(added * LEAST_GAIN * kept.bits, chance);
}

export function fitPredictor(
  fitted: readonly Stretch[],
  heldOut: readonly Stretch[],
  options: PredictorOptions,
): PredictorFit {
  const { n, maxTaps, maxRank = DEFAULT_MAX_RANK, isQuick, onProgress } = options;
  const searchedBytes = SEARCHED_BYTES[isQuick ? 'quick' : 'thorough'];
  const shape = { n, maxRank };
  const tape = toTape(thinned(fitted, searchedBytes), n);
  const bare = contextsOf(tape);
  const seeds = maxTaps > 0 ? seedsOf(bare, options.rowBits) : { distances: [], widths: [] };
  const tapSets = searchTaps(bare, seeds, { ...shape, maxTaps, isQuick, onProgress });

  const judged = thinned(heldOut, searchedBytes);
  const unseen = toTape(judged, n);
  const kept: Trial[] = [];
  for (const taps of tapSets) {
    const { guesses, tally } = fitTable(tape, taps, shape);
    const residual = missesOf(contextsOf(unseen, taps), guesses);
    const bits = bitsUnder(tally, tallyOf(unseen, residual), shape);
    const trial = { predictor: nearestFirst({ taps, guesses }), residual, bits };
    if (kept.length === 0 || pays(trial, kept[kept.length - 1])) kept.push(trial);
  }
  onProgress?.(1);

  const scale = bytesIn(heldOut) / Math.max(1, bytesIn(judged));
  return {
    choices: kept.map(({ predictor, bits }) => ({
      predictor,
      heldOutBytes: Math.ceil((scale * bits) / 8),
    })),
    rowBits: rowBitsOf(kept[kept.length - 1].predictor.taps, seeds),
  };
}
