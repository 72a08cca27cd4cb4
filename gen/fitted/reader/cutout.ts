// Cuts a field out of a wider signal at a distance from its top, for the macro `cutOut`.
import { span } from '../../../model/arithmetic.js';
import type { Term } from '../../parts/ranks/sums.js';
import { top } from '../../spell.js';

interface CutoutStep extends Term {
  /** The bit of the distance that it goes by, and what it gives if that is 0, or 1. */
  select: string;
  near: string;
  far: string;
}

export type Cutout = CutoutStep[];

/** The bits `high` down to `low` of a signal. */
export interface Distance {
  name: string;
  high: number;
  low: number;
}

/** Shifting by the high bits first lets each step be narrower than the one before. */
export function cutout(source: Term, distance: Distance, field: Term): Cutout {
  let from = source;
  return span(distance.low, distance.high)
    .reverse()
    .map((bit): CutoutStep => {
      const bits = field.bits + 2 ** bit - 2 ** distance.low;
      const [near, far] = [0, 2 ** bit].map((skipped) => from.name + top(bits, from.bits, skipped));
      from = { name: bit === distance.low ? field.name : `${field.name}_by_${2 ** bit}`, bits };
      return { ...from, select: `${distance.name}[${bit}]`, near, far };
    });
}
