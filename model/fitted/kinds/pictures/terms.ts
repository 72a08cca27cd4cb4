// The guess as the cores add it up. The fit counts these adders, and the generator builds them.
//
// With rise = above - left and slope = above - above-left, the median is left plus its *step*: the
// smaller of those two, or 0 if their signs differ. So the guess is left plus a sum of differences.
import { sum } from '../../../arithmetic.js';
import { addersFor } from '../samples/adders.js';

/** In eighths. `far` is above-right less left. */
export type TermWeights = Record<'rise' | 'slope' | 'far' | 'step', number>;

export function termWeights(correction: readonly number[]): TermWeights {
  const [, above, aboveLeft, aboveRight] = correction;
  return {
    rise: above + aboveLeft,
    slope: -aboveLeft,
    far: aboveRight,
    step: 8 - sum([...correction]),
  };
}

/** Beside those of the median. */
export function correctionAdders(correction: readonly number[]): number {
  const weights = termWeights(correction);
  return Math.max(0, addersFor(Object.values(weights)) + Number(weights.far !== 0) - 1);
}
