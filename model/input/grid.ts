// An oscilloscope saves offset + code × step, rounded to a few digits. This finds the step again.
import { gcd } from '../arithmetic.js';

const MAX_LEVELS = 1 << 18;
/** What arithmetic in 64 and in 32 bits leaves, as a share of the largest value. */
const NOISES = [2 ** -46, 2 ** -22];
/** So many levels, half of them next to each other, are no accident either. */
const LEAST_FILLED = 6;
/** A grid is believed if values at random would fit one less often than this. */
const MAX_CHANCE = { usual: 1e-3, exactAndShort: 0.05 };
/** What an oscilloscope's converter spans. */
const SHORT_STEPS = 1024;
const MAX_TRIES = 1 << 21;
const MAX_STEPS = 2 ** 32;

/** How the values are printed: the most digits after the point, and the most that are significant. */
export interface Precision {
  decimals: number;
  significant: number;
}

/** The steps that all the values allow, as seen from one of them. */
interface Fit {
  anchor: number;
  least: number;
  most: number;
  /** How far a value may lie from its step, as seen from the anchor. */
  slackOf(value: number): number;
}

export class Grid {
  readonly step: number;
  /** The most steps from zero among the levels. */
  readonly farthest: number;
  private readonly anchorStep: number;

  constructor(
    private readonly fit: Fit,
    levels: number[],
  ) {
    const { anchor, least, most, slackOf } = fit;
    const middle = (least + most) / 2;
    // Most grids pass through zero, and then the distance from there tells the step best.
    const count = Math.abs(Math.round(anchor / middle));
    const low = Math.max(least, (Math.abs(anchor) - slackOf(anchor) / 2) / count);
    const high = Math.min(most, (Math.abs(anchor) + slackOf(anchor) / 2) / count);
    this.step = count > 0 && low <= high ? roundest(low, high) : roundest(least, most);
    this.anchorStep = Math.round(anchor / this.step - 1e-6);
    this.farthest = Math.max(-this.stepOf(levels[0]) - 1, this.stepOf(levels.at(-1)!));
  }

  /** NaN for a value off the grid. */
  stepOf(value: number): number {
    const { anchor, slackOf } = this.fit;
    const steps = Math.round((value - anchor) / this.step);
    const miss = Math.abs(value - anchor - steps * this.step);
    return miss <= 1e-6 * this.step || miss <= 1.001 * slackOf(value)
      ? steps + this.anchorStep + 0
      : NaN;
  }

  get statement(): string {
    const { anchor, slackOf } = this.fit;
    const offset = anchor - this.anchorStep * this.step;
    const slack = slackOf(anchor) / 2 + 1e-6 * this.step;
    const zero = Math.abs(offset) <= slack ? '' : ` + ${roundest(offset - slack, offset + slack)}`;
    return `lie on a grid, and became its steps: value = step × ${this.step}${zero.replace('+ -', '- ')}`;
  }
}

/** The number between the two that has the fewest digits. */
function roundest(low: number, high: number): number {
  const middle = (low + high) / 2;
  for (let digits = 1; digits < 17; digits++) {
    const rounded = Number(middle.toPrecision(digits));
    if (rounded >= low && rounded <= high) return rounded;
  }
  return middle;
}

function gapsOf(levels: number[]): number[] {
  return levels.slice(1).map((level, at) => level - levels[at]);
}

function product(factors: number[]): number {
  return factors.reduce((total, factor) => total * factor, 1);
}

/** What the last digit of a value is worth. */
function resolutionOf(value: number, { decimals, significant }: Precision): number {
  const last = Math.floor(Math.log10(Math.abs(value))) + 1 - significant;
  return 10 ** Math.max(last, -decimals);
}

/** A level with a close neighbour, near zero where digits are finest; and the others by distance. */
function fromClosest(levels: number[]): { anchor: number; others: number[] } {
  const gaps = gapsOf(levels);
  const closest = gaps.reduce((a, b) => Math.min(a, b));
  const anchor = levels
    .filter((_, at) => gaps[at] < 1.5 * closest)
    .reduce((a, b) => (Math.abs(b) < Math.abs(a) ? b : a));
  const others = levels.filter((level) => level !== anchor);
  return { anchor, others: others.sort((a, b) => Math.abs(a - anchor) - Math.abs(b - anchor)) };
}

/**
 * The largest step that every level allows. Each, from the nearest outward, narrows the range of
 * the step; where it could be either of two counts of steps, the smaller is tried first.
 */
function widestFit(levels: number[], errorOf: (value: number) => number): Fit | undefined {
  const { anchor, others } = fromClosest(levels);
  const slackOf = (value: number): number => errorOf(anchor) + errorOf(value);
  const distances = others.map((level) => Math.abs(level - anchor));
  const slacks = others.map(slackOf);
  const least = Math.max(2.01 * slacks[0], distances.at(-1)! / MAX_STEPS);
  const untried = [{ at: 0, least, most: distances[0] + slacks[0] }];
  for (let tries = 0; untried.length > 0 && tries < MAX_TRIES; tries++) {
    const { at, least, most } = untried.pop()!;
    if (least > most) continue;
    if (at === others.length) return { anchor, least, most, slackOf };
    const [near, far] = [distances[at] - slacks[at], distances[at] + slacks[at]];
    const count = Math.max(1, Math.ceil(near / most));
    // Printed more coarsely than the step, a level fits any.
    if (2 * slacks[at] >= least && at > 0) untried.push({ at: at + 1, least, most });
    else if (count <= far / least) {
      untried.push({ at, least, most: (near / count) * (1 - 1e-15) });
      const narrowed = { least: Math.max(least, near / count), most: Math.min(most, far / count) };
      untried.push({ at: at + 1, ...narrowed });
    }
  }
  return undefined;
}

function roundedGrid(
  all: number[],
  noise: number,
  precision: Precision | undefined,
  mayBeFilled: boolean,
): Grid | undefined {
  const floor = noise * Math.max(-all[0], all.at(-1)!);
  const levels = all.filter((level, at) => at === 0 || level - all[at - 1] > 2 * floor);
  const errorOf = (value: number): number =>
    floor + (precision ? resolutionOf(value, precision) / 2 : 0);
  const fit = levels.length > 2 ? widestFit(levels, errorOf) : undefined;
  if (!fit) return undefined;
  // Two levels are used up in placing the grid, and each count of steps between them is a chance.
  const shares = levels.map((level) => Math.min(1, (2 * fit.slackOf(level)) / fit.most));
  const counts = (levels.at(-1)! - levels[0]) / fit.least;
  const chance = counts * product(shares.sort((a, b) => a - b).slice(2));
  const grid = new Grid(fit, levels);
  const gaps = gapsOf(levels.map((level) => grid.stepOf(level)));
  const isBelieved = chance <= MAX_CHANCE.usual || (mayBeFilled && isFilled(gaps, 1));
  return isBelieved && gaps.every((gap) => gap > 0) && !isFloatSpacing(grid, all)
    ? grid
    : undefined;
}

function isFilled(gaps: number[], near: number): boolean {
  const count = gaps.filter((gap) => gap <= near).length;
  return gaps.length + 1 >= LEAST_FILLED && 2 * count > gaps.length;
}

/** Numbers of 32 bits in floating point lie on a grid of their own. */
function isFloatSpacing({ step }: Grid, levels: number[]): boolean {
  const top = Math.ceil(Math.log2(Math.max(-levels[0], levels.at(-1)!)));
  return step < 1.5 * 2 ** (top - 24) && levels.every((level) => Math.fround(level) === level);
}

/** The digits themselves are a grid, which counts only if the values fill it, or skip alike. */
function exactGrid(levels: number[], precision: Precision): Grid | undefined {
  const { decimals } = precision;
  const units = levels.map((level) => Math.round(level * 10 ** decimals));
  if (!units.every((unit) => Math.abs(unit) < 2 ** 48)) return undefined;
  const gaps = gapsOf(units);
  const divisor = gaps.reduce(gcd, 0);
  const isDense =
    4 * gaps.filter((gap) => gap === divisor).length >= gaps.length || isFilled(gaps, 4 * divisor);
  // Zeros at the end of every value are no evidence, and nor are digits that were not printed.
  const zeros = 10 ** /0*$/.exec(String(divisor))![0].length;
  const shares = levels.map((level) => {
    const unit = Math.round(resolutionOf(level, precision) * 10 ** decimals);
    return gcd(divisor, Math.max(unit, zeros)) / divisor;
  });
  const chance = product(shares.sort((a, b) => a - b).slice(2));
  const isShort = units.at(-1)! - units[0] <= SHORT_STEPS * divisor;
  if (!isDense && chance > MAX_CHANCE[isShort ? 'exactAndShort' : 'usual']) return undefined;
  const step = Number(`${divisor}e${-decimals}`);
  return new Grid(
    { anchor: levels[0], least: step, most: step, slackOf: () => step / 1024 },
    levels,
  );
}

/** The distinct values of a channel, or enough of them. */
export class Levels {
  private readonly values = new Set<number>();

  add(value: number): void {
    if (this.values.size < MAX_LEVELS) this.values.add(value);
  }

  get size(): number {
    return this.values.size;
  }

  get fractions(): number {
    return [...this.values].filter((value) => !Number.isInteger(value)).length;
  }

  /** Without a `precision`, the values were stored in floating point. */
  grid(precision?: Precision): Grid | undefined {
    const levels = [...Float64Array.from(this.values).sort()];
    if (levels.length < 2 || !levels.every(Number.isFinite)) return undefined;
    const exact = precision && exactGrid(levels, precision);
    // Values that all skip digits alike are better evidence than a few that are neighbours.
    const skips = exact !== undefined && !/^1e/.test(exact.step.toExponential());
    for (const noise of NOISES) {
      const rounded = roundedGrid(levels, noise, precision, !skips);
      if (rounded) return exact && exact.step > 0.9 * rounded.step ? exact : rounded;
    }
    return exact;
  }
}
