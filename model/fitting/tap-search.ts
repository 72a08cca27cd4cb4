// Finds, for each number of taps, the set under which a tape codes smallest: tap by tap, then by
// swapping one tap at a time.
import { span, sum } from '../arithmetic.js';
import { FAR_TAP_DISTANCE, MAX_TAP_DISTANCE } from '../fitted/profile.js';
import { bitsUnder, type CodeShape } from './bits-code.js';
import { type Contexts, contextsOf, majorityGuesses, missesOf, withTap } from './contexts.js';
import { autocorrelation, peaksOf } from './periods.js';
import { talliesOf, totalTally } from './statistics.js';
import { PROBES, type Prospect, prospectsOf } from './tap-ranking.js';
import type { Tape } from './tape.js';

/** A tap must save this share of the coded size. */
export const LEAST_GAIN = 0.002;
const NEAR_SEEDS = [...span(1, 8), 16, 24, 32, 64];
const PEAKS = { near: 4, far: 16 };
/** The distances that are scored by coded size in each step. */
const SHORTLIST = 3;
/** Swapping stops after so many visits to a word. A count, not a clock, keeps the fit repeatable. */
const WORK_LIMIT = 250e6;

interface Scored {
  taps: number[];
  bits: number;
}

const keyOf = (taps: number[]): string => taps.toSorted((a, b) => a - b).join();
const isNear = (distance: number): boolean => distance < FAR_TAP_DISTANCE;

export class TapSearch {
  /** By the number of taps. */
  readonly best: Scored[] = [];
  private readonly seeds = new Set(NEAR_SEEDS);
  private readonly scored = new Set<string>();
  private readonly extended = new Map<string, number[] | undefined>();
  private readonly bare: Contexts;
  private work = 0;

  constructor(
    private readonly tape: Tape,
    private readonly shape: CodeShape,
    private readonly onProgress?: (share: number) => void,
  ) {
    this.bare = contextsOf(tape);
    this.score(this.bare);
  }

  seed(distances: number[]): void {
    for (const distance of distances) this.seeds.add(distance);
  }

  seedPeaks(correlation: Float64Array): void {
    this.seed(peaksOf(correlation, 2, FAR_TAP_DISTANCE - 1).slice(0, PEAKS.near));
    this.seed(peaksOf(correlation, FAR_TAP_DISTANCE, MAX_TAP_DISTANCE).slice(0, PEAKS.far));
  }

  /** Adds taps until two in a row gain nothing. */
  grow(maxTaps: number): void {
    let promising: number[] | undefined;
    for (let count = 0; count < maxTaps && this.best[count]; count++) {
      const { taps, bits } = this.best[count];
      if (count >= 3 && bits > (1 - LEAST_GAIN) * this.best[count - 2].bits) return;
      if (count % 2 === 1) this.seedFromMisses(taps);
      const next = this.extend(taps);
      promising = promising ? this.extend(promising) : next;
    }
  }

  swap(): void {
    while (this.work < WORK_LIMIT) {
      const base = this.best
        .toReversed()
        .flatMap(({ taps }) => taps.map((_, dropped) => taps.toSpliced(dropped, 1)).concat([taps]))
        .find((taps) => taps.length < this.best.length - 1 && !this.extended.has(keyOf(taps)));
      if (!base || this.best[this.best.length - 1].bits > (1 - LEAST_GAIN) * this.best[0].bits)
        return;
      this.extend(base);
    }
  }

  /** What repeats in the misses is what the taps so far cannot see. */
  private seedFromMisses(taps: number[]): void {
    const contexts = this.contextsFor(taps);
    this.seedPeaks(autocorrelation(missesOf(contexts, majorityGuesses(contexts))));
  }

  private candidatesBeside(taps: number[]): number[] {
    const steps = [1, 2, 8, ...taps];
    const related = taps.flatMap((tap) => steps.flatMap((step) => [tap - step, tap + step]));
    const hasNear = taps.some(isNear);
    return [...new Set([...this.seeds, ...related])].filter(
      (distance) =>
        distance >= (hasNear ? FAR_TAP_DISTANCE : 1) &&
        distance <= MAX_TAP_DISTANCE &&
        !taps.includes(distance),
    );
  }

  /** Scores the likeliest sets of one more tap, and gives the one that tells most about a bit. */
  private extend(taps: number[]): number[] | undefined {
    const key = keyOf(taps);
    if (this.extended.has(key)) return this.extended.get(key);
    const contexts = this.contextsFor(taps);
    this.score(contexts);
    const prospects = prospectsOf(contexts, this.candidatesBeside(taps));
    this.work += PROBES * prospects.length;
    const ranked = (measure: keyof Prospect): number[] =>
      prospects.toSorted((a, b) => a[measure] - b[measure]).map(({ distance }) => distance);
    const telling = ranked('entropy').slice(0, 1);
    for (const distance of [...ranked('misses').slice(0, SHORTLIST), ...telling]) {
      if (!this.scored.has(keyOf([...taps, distance]))) this.score(this.add(contexts, distance));
    }
    this.extended.set(key, telling.length > 0 ? [...taps, ...telling] : undefined);
    this.onProgress?.(Math.min(1, this.work / WORK_LIMIT));
    return this.extended.get(key);
  }

  private contextsFor(taps: number[]): Contexts {
    return taps.reduce((contexts, tap) => this.add(contexts, tap), this.bare);
  }

  private add(contexts: Contexts, distance: number): Contexts {
    this.work += 2 * sum(contexts.groups.map(({ members }) => members.length));
    return withTap(contexts, distance);
  }

  private score(contexts: Contexts): void {
    const { taps } = contexts;
    if (this.scored.has(keyOf(taps))) return;
    this.scored.add(keyOf(taps));
    const bits = residualBits(this.tape, missesOf(contexts, majorityGuesses(contexts)), this.shape);
    this.work += 4 * this.tape.words.length;
    if (bits < (this.best[taps.length]?.bits ?? Infinity)) this.best[taps.length] = { taps, bits };
  }
}

/** The coded size of a residual under the headers that suit it. */
export function residualBits(tape: Tape, residual: Int32Array, shape: CodeShape): number {
  const tally = totalTally(talliesOf(tape, residual), tape.n);
  return bitsUnder(tally, tally, shape);
}
