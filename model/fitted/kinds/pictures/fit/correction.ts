// Finds the corrections of least absolute error: the best for each number of adders.
import { span, sum } from '../../../../arithmetic.js';
import { spread } from '../../../../bits/split.js';
import { leastBy } from '../../samples/fit/coefficients.js';
import type { Recording } from '../../samples/fit/recording.js';
import { medianStep } from '../coders/predictor.js';
import { type Geometry, geometryOf } from '../geometry.js';
import { MAX_WEIGHT, NEIGHBOURS, type PicturesProfile } from '../profile.js';
import { correctionAdders } from '../terms.js';

/** Errors are summed over a run of so many values, whole pixels of any format. */
const RUN = 12;
const MOST_RUNS = 3000;
/** A value's row of the table: its neighbours, and then itself, each less the median. */
const FIELDS = NEIGHBOURS.length + 1;
/** About what a run costs when it has no error at all, counted as an error. */
const ERROR_FLOOR = RUN / 2;

export const NO_CORRECTION = [0, 0, 0, 0];

const HALVES = [-4, 0, 4];
const COARSE = HALVES.flatMap((a) =>
  HALVES.flatMap((b) => HALVES.flatMap((c) => [0, 2].map((d) => [a, b, c, d]))),
);
const FAR_STARTS = 4;

function differencesAt(values: Int32Array, at: number, { stride, up }: Geometry): number[] {
  const around = [stride, up, up + stride, up - stride, 0].map((back) => values[at - back]);
  const middle = around[0] + medianStep(around[0], around[1], around[2]);
  return around.map((value) => value - middle);
}

function tableOf(strips: readonly Recording[], geometry: Geometry): Int32Array {
  const runs = strips.flatMap(({ samples, firstScored }) => {
    const first = Math.max(firstScored, geometry.topValues);
    const count = Math.floor((samples.length - first) / RUN);
    return span(0, count - 1).map((run) => ({ samples, start: first + RUN * run }));
  });
  return Int32Array.from(
    spread(runs, MOST_RUNS).flatMap(({ samples, start }) =>
      span(start, start + RUN - 1).flatMap((at) => differencesAt(samples, at, geometry)),
    ),
  );
}

/** A run costs the logarithm of its absolute error, so that a calm area counts as much as an edge. */
function errorOf(table: Int32Array, colours: number, [a, b, c, d]: number[]): number {
  let total = 0;
  for (let at = 0; at < table.length;) {
    let error = ERROR_FLOOR;
    for (let pixel = 0; pixel < RUN; pixel += colours) {
      for (let colour = 0, before = 0; colour < colours; colour++, at += FIELDS) {
        const eighths = a * table[at] + b * table[at + 1] + c * table[at + 2] + d * table[at + 3];
        const miss = table[at + 4] - ((eighths + 4) >> 3);
        error += Math.abs(miss - before);
        before = miss;
      }
    }
    total += Math.log(error);
  }
  return total;
}

/** Each correction that differs from this one by 1, in one weight or in two. */
function nearby(correction: number[]): number[][] {
  return span(0, 3 ** correction.length - 1)
    .map((digits) => correction.map((_, term) => (Math.floor(digits / 3 ** term) % 3) - 1))
    .filter((moves) => sum(moves.map(Math.abs)) <= 2)
    .map((moves) => moves.map((move, term) => correction[term] + move))
    .filter((weights) => weights.every((weight) => Math.abs(weight) <= MAX_WEIGHT));
}

/** Fewest adders first, each with less error than the one before. The first is no correction. */
export function bestCorrections(strips: readonly Recording[], draft: PicturesProfile): number[][] {
  const geometry = geometryOf(draft);
  const table = tableOf(strips, geometry);
  const tried = new Map<string, { correction: number[]; error: number }>();
  const errorUnder = (correction: number[]): number => {
    const key = correction.join();
    const error = tried.get(key)?.error ?? errorOf(table, geometry.colours, correction);
    tried.set(key, { correction, error });
    return error;
  };
  const descend = (from: number[], mostAdders: number): number[] => {
    const moves = nearby(from).filter((each) => correctionAdders(each) <= mostAdders);
    const next = leastBy([from, ...moves], errorUnder);
    return next === from ? from : descend(next, mostAdders);
  };

  // Rounding makes no correction a pit that is hard to leave, so the search also starts afar.
  const starts = [
    NO_CORRECTION,
    ...COARSE.toSorted((a, b) => errorUnder(a) - errorUnder(b)).slice(0, FAR_STARTS),
  ];
  const best = leastBy(
    starts.map((start) => descend(start, Infinity)),
    errorUnder,
  );
  const kept = [NO_CORRECTION];
  for (const adders of span(0, correctionAdders(best))) {
    const known = [...tried.values()].map(({ correction }) => correction);
    const within = known.filter((each) => correctionAdders(each) <= adders);
    const found = descend(leastBy(within, errorUnder), adders);
    if (errorUnder(found) < errorUnder(kept[kept.length - 1])) kept.push(found);
  }
  return kept;
}
