import type { Architecture } from '../../options.js';
import type { PairCost } from '../../parts/cost/cost.js';

/** Stream cores with default buses. Method `tuned` stands for a profile without an XOR stage. */
export interface MeasuredCost extends PairCost {
  arch: Architecture;
  method: string;
  n: number;
}
