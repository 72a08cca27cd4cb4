import type { Architecture } from '../options.js';

export interface Cost {
  cells: number;
  rams: number;
}

export interface PairCost {
  encoder: Cost;
  decoder: Cost;
}

/** Stream cores with default buses. Method `tuned` stands for a profile without an XOR stage. */
export interface MeasuredCost extends PairCost {
  arch: Architecture;
  method: string;
  n: number;
}
