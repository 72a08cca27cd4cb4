// Turns the coefficients of least error into the integers that code smallest, with few adders.
import { span } from '../../../../arithmetic.js';
import { addersFor } from '../adders.js';
import { MAX_COEFFICIENT } from '../profile.js';
import { leastError, type Moments, type PredictorDraft, squareError } from './least-error.js';
import type { Recording } from './recording.js';

/** Fewer adders win where the size is within this share of the best. */
const SIZE_SLACK = 0.002;
const SHORTLIST = 4;
const MOST_MOVES = 12;

export function leastBy<Item>(items: readonly Item[], cost: (item: Item) => number): Item {
  const costs = items.map(cost);
  return items[costs.indexOf(Math.min(...costs))];
}

/** Every triple within `reach` of `centre`, each coefficient also as 0 if `orZero`. */
function around(centre: readonly number[], reach: number, orZero = false): number[][] {
  const [first, second, third] = centre.map((value) => {
    const middle = Math.max(-MAX_COEFFICIENT, Math.min(MAX_COEFFICIENT, Math.round(value)));
    const near = span(middle - reach, middle + reach);
    return [...new Set(orZero ? [0, ...near] : near)].filter((a) => Math.abs(a) <= MAX_COEFFICIENT);
  });
  return first.flatMap((a1) => second.flatMap((a2) => third.map((a3) => [a1, a2, a3])));
}

function likeliest(triples: number[][], moments: Moments, count: number): number[][] {
  return triples
    .map((triple) => ({ triple, error: squareError(moments, triple) }))
    .sort((a, b) => a.error - b.error)
    .slice(0, count)
    .map(({ triple }) => triple);
}

/** Integers near the coefficients of least error, with no look at the coded size. */
export function roughCoefficients(
  recordings: readonly Recording[],
  draft: PredictorDraft,
): number[] {
  const { eighths, moments } = leastError(recordings, draft, 2);
  return likeliest(around(eighths, 1), moments, 1)[0];
}

/** `codedBits` scores a triple. */
export function fitCoefficients(
  recordings: readonly Recording[],
  draft: PredictorDraft,
  codedBits: (coefficients: number[]) => number,
  slack = SIZE_SLACK,
): number[] {
  const { eighths, moments } = leastError(recordings, draft, 4);
  const tried = new Map<string, { coefficients: number[]; bits: number }>();
  const bitsUnder = (coefficients: number[]): number => {
    const key = coefficients.join();
    const bits = tried.get(key)?.bits ?? codedBits(coefficients);
    tried.set(key, { coefficients, bits });
    return bits;
  };

  const seeds = [
    [0, 0, 0],
    [...draft.coefficients],
    ...likeliest(around(eighths, 2), moments, SHORTLIST),
  ];
  let best = leastBy(seeds, bitsUnder);
  for (let move = 0; move < MOST_MOVES; move++) {
    const next = leastBy([best, ...around(best, 1)], bitsUnder);
    if (next === best) break;
    best = next;
  }

  const nearby = around(best, 4, true);
  for (const adders of span(1, addersFor(best) - 1)) {
    const cheaper = nearby.filter((triple) => addersFor(triple) === adders);
    likeliest(cheaper, moments, SHORTLIST).forEach(bitsUnder);
  }
  const bySize = [...tried.values()].sort((a, b) => a.bits - b.bits);
  const close = bySize.filter(({ bits }) => bits <= bySize[0].bits * (1 + slack));
  return leastBy(close, ({ coefficients }) => addersFor(coefficients)).coefficients;
}
