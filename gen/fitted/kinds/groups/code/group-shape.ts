// The widths that all cores of the group code go by.
import { bitsToHold } from '../../../../../model/arithmetic.js';
import {
  GROUP,
  MAX_SUM,
  maxShift,
  mostRankBits,
  shiftBits,
  SUM_SIZES,
} from '../../../../../model/fitted/kinds/groups/code/group.js';
import {
  escapedBits,
  type GroupCode,
  missBitsOf,
} from '../../../../../model/fitted/kinds/groups/code/headers.js';
import type { Part } from '../../../../design.js';
import { part } from '../../../../part.js';
import { top } from '../../../../spell.js';

export const SUM_BITS = bitsToHold(MAX_SUM);
export const RANK_BITS = mostRankBits(MAX_SUM);

export interface GroupShape {
  missBits: number;
  groupBits: number;
  maxShift: number;
  /** Holds a shift, or a clamped level. */
  shiftBits: number;
  /** All planes that can lie below a shift. */
  planesBits: number;
  escapedBits: number;
  sizeBits: number;
}

export function groupShape(code: GroupCode): GroupShape {
  const missBits = missBitsOf(code);
  return {
    missBits,
    groupBits: GROUP * missBits,
    maxShift: maxShift(missBits),
    shiftBits: shiftBits(missBits),
    planesBits: GROUP * maxShift(missBits),
    escapedBits: escapedBits(missBits),
    sizeBits: bitsToHold(8 * maxShift(missBits) + SUM_SIZES[MAX_SUM]),
  };
}

/** Ports: shift, sum and size. It has no register. */
export function groupSize(code: GroupCode): Part {
  const shape = groupShape(code);
  const view = { ...shape, sizes: SUM_SIZES, eighthsBits: shape.shiftBits + 3 };
  return part('fitted/kinds/groups/code/group_size', view);
}

/** The range of each lane in a signal of `lanes` fields, the first on top. */
export function laneRanges(lanes: number, bits: number): string[] {
  return Array.from({ length: lanes }, (_, lane) => top(bits, lanes * bits, lane * bits));
}
