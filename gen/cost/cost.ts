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

/** An option of a version-2 core. The value of `skip`, `packet` and `anyKeep` is a bus's bytes. */
export type Variant = 'skip' | 'lanes' | 'dataBytes' | 'codeBytes' | 'packet' | 'anyKeep';

/** A version-2 core for bits without taps: the parallel one, or that with one option. */
export interface MeasuredFittedCost extends PairCost {
  n: number;
  maxRank: number;
  variant?: Variant;
  value?: number;
}

export function largerSide({ encoder, decoder }: PairCost, kind: keyof Cost = 'cells'): number {
  return Math.max(encoder[kind], decoder[kind]);
}
