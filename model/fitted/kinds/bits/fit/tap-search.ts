// Finds, for each number of taps, the set under which a tape codes smallest: tap by tap, then by
// swapping one tap at a time.
import { sum } from '../../../../arithmetic.js';
import { FAR_TAP_DISTANCE, MAX_TAP_DISTANCE } from '../profile.js';
import { type CodeShape, residualBits } from './bits-code.js';
import { type Contexts, majorityGuesses, missesOf, withTap } from './contexts.js';
import { autocorrelation } from './periods.js';
import { peakSeeds, rowAndColumn, type Seeds } from './seeds.js';
import { type Doubt, doubtOf, PROBES, prospectsOf } from './tap-ranking.js';

/** A tap must save this share of the coded size. */
export const LEAST_GAIN = 0.002;
/** In each step, so many of the distances with the least doubt are scored by coded size. */
const SHORTLIST: [keyof Doubt, number][] = [
  ['misses', 3],
  ['entropy', 2],
];
/** Swapping stops after so many visits to a word. A count, not a clock, keeps the fit repeatable. */
const WORK_LIMIT = 250e6;
/**
 * A tap far from the bit above may follow one page's typeface, and fail on the next. So each row or
 * column between them, up to a limit, counts as this share of the coded size.
 */
const STRAY = { charge: 0.001, limit: 8 };

interface Scored {
  taps: number[];
  bits: number;
  entropy: number;
}

interface SearchOptions extends CodeShape {
  maxTaps: number;
  /** Leaves out the swapping. */
  isQuick?: boolean;
  onProgress?: (share: number) => void;
}

const keyOf = (taps: number[]): string => taps.toSorted((a, b) => a - b).join();
const isNear = (distance: number): boolean => distance < FAR_TAP_DISTANCE;

class TapSearch {
  /** By the number of taps: the set that codes smallest, and the one with the least entropy. */
  readonly smallest: Scored[] = [];
  private readonly mostTelling: Scored[] = [];
  private readonly distances: number[];
  private readonly scored = new Set<string>();
  private readonly extended = new Set<string>();
  /** The contexts of the last set that was built, tap by tap. The next often starts alike. */
  private readonly built: Contexts[] = [];
  private work = 0;

  constructor(
    private readonly bare: Contexts,
    private readonly seeds: Seeds,
    private readonly options: SearchOptions,
  ) {
    this.distances = [...seeds.distances];
    this.score(bare);
  }

  grow(): void {
    for (let count = 0; count < this.options.maxTaps && this.smallest[count]; count++) {
      const { taps, entropy } = this.mostTelling[count];
      if (count > 1 && entropy >= (1 - LEAST_GAIN) * this.mostTelling[count - 2].entropy) return;
      if (count % 2 === 1) this.seedFromMisses(this.smallest[count].taps);
      this.extend(this.smallest[count].taps);
      this.extend(taps);
    }
  }

  swap(): void {
    const worthwhile = (1 - LEAST_GAIN) * this.smallest[0].bits;
    while (this.work < WORK_LIMIT) {
      const base = this.smallest
        .filter(({ bits }) => bits < worthwhile)
        .sort((a, b) => a.bits - b.bits)
        .flatMap(({ taps }) => [taps, ...taps.map((_, dropped) => taps.toSpliced(dropped, 1))])
        .find((taps) => taps.length < this.options.maxTaps && !this.extended.has(keyOf(taps)));
      if (!base) return;
      this.extend(base);
    }
  }

  /**
   * What repeats in the misses is what the taps so far cannot see. It may take two more to see it,
   * of which neither tells anything alone.
   */
  private seedFromMisses(taps: number[]): void {
    const contexts = this.contextsFor(taps);
    const seeds = peakSeeds(autocorrelation(missesOf(contexts, majorityGuesses(contexts))));
    this.distances.push(...seeds);
    const strongest = seeds.find((distance) => !isNear(distance) && !taps.includes(distance));
    if (strongest && taps.length + 2 <= this.options.maxTaps) this.extend([...taps, strongest]);
  }

  private candidatesBeside(taps: number[]): number[] {
    const steps = [1, 2, 8, ...taps];
    const related = taps.flatMap((tap) => steps.flatMap((step) => [tap - step, tap + step]));
    const nearest = taps.some(isNear) ? FAR_TAP_DISTANCE : 1;
    return [...new Set([...this.distances, ...related])].filter(
      (distance) => distance >= nearest && distance <= MAX_TAP_DISTANCE && !taps.includes(distance),
    );
  }

  /** Scores the likeliest sets of one more tap. */
  private extend(taps: number[]): void {
    if (this.extended.has(keyOf(taps))) return;
    this.extended.add(keyOf(taps));
    const contexts = this.contextsFor(taps);
    this.score(contexts);
    const probes = this.options.isQuick ? PROBES / 8 : PROBES;
    const prospects = prospectsOf(contexts, this.candidatesBeside(taps), probes);
    this.work += PROBES * prospects.length;
    for (const [measure, count] of SHORTLIST) {
      for (const { distance } of prospects
        .sort((a, b) => a[measure] - b[measure])
        .slice(0, count)) {
        if (!this.scored.has(keyOf([...taps, distance]))) this.score(this.add(contexts, distance));
      }
    }
    this.options.onProgress?.(Math.min(1, this.work / WORK_LIMIT));
  }

  private contextsFor(taps: number[]): Contexts {
    return taps.reduce((contexts, tap, at) => {
      if (this.built[at]?.taps[at] !== tap) this.built.splice(at, Infinity, withTap(contexts, tap));
      this.count(contexts);
      return this.built[at];
    }, this.bare);
  }

  private count({ groups }: Contexts): void {
    this.work += sum(groups.map(({ members }) => members.length));
  }

  private add(contexts: Contexts, distance: number): Contexts {
    this.count(contexts);
    return withTap(contexts, distance);
  }

  private strayOf(distance: number): number {
    const [rowBits] = this.seeds.widths;
    if (rowBits === undefined || isNear(distance)) return 0;
    const { row, column } = rowAndColumn(distance, rowBits);
    return Math.min(STRAY.limit, row + Math.abs(column));
  }

  private score(contexts: Contexts): void {
    const { tape, taps, groups } = contexts;
    if (this.scored.has(keyOf(taps))) return;
    this.scored.add(keyOf(taps));
    this.work += 3 * tape.words.length;
    const charge = 1 + STRAY.charge * sum(taps.map((tap) => this.strayOf(tap)));
    const bits =
      charge * residualBits(tape, missesOf(contexts, majorityGuesses(contexts)), this.options);
    const set = { taps, bits, entropy: doubtOf(groups.map((group) => group.bits)).entropy };
    const count = taps.length;
    if (!(this.smallest[count]?.bits <= bits)) this.smallest[count] = set;
    if (!(this.mostTelling[count]?.entropy <= set.entropy)) this.mostTelling[count] = set;
  }
}

/** The best set of no taps, of one, and so on. */
export function searchTaps(bare: Contexts, seeds: Seeds, options: SearchOptions): number[][] {
  const search = new TapSearch(bare, seeds, options);
  search.grow();
  if (!options.isQuick) search.swap();
  return search.smallest.map(({ taps }) => taps);
}
