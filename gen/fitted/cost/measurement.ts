import type { PairCost } from '../../parts/cost/cost.js';

/** An option of a version-2 core. The value of `skip`, `packet` and `anyKeep` is a bus's bytes. */
export type Variant = 'skip' | 'lanes' | 'dataBytes' | 'codeBytes' | 'packet' | 'anyKeep';

/** A version-2 core for bits without taps: the parallel one, or that with one option. */
export interface MeasuredFittedCost extends PairCost {
  n: number;
  maxRank: number;
  variant?: Variant;
  value?: number;
}
