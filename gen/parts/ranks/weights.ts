// The weights of the numeration function: what a one at each position adds to a rank.
import { bitsToHold, span } from '../../../model/arithmetic.js';
import { choose } from '../../../model/bits/numbers.js';
import type { Part } from '../../design.js';
import { part } from '../../part.js';

export interface WeightShape {
  n: number;
  /** The most ones in a ranked block, and the width of that count. */
  mostOnes: number;
  onesBits: number;
}

/** The width of any rank among blocks of `positions` bits with up to `mostOnes` ones. */
export function rankWidth(positions: number, mostOnes: number): number {
  return bitsToHold(choose(positions, Math.min(mostOnes, Math.floor(positions / 2))) - 1n);
}

export interface WeightedPosition {
  p: number;
  /** The width of its weights. */
  bits: number;
}

/** The positions that have a weight of their own, from the block's second-last bit or `lowest` up. */
export function weightedPositions({ n, mostOnes }: WeightShape, lowest = 0): WeightedPosition[] {
  return span(Math.max(1, lowest), n - 1).map((p) => ({ p, bits: rankWidth(p + 1, mostOnes) }));
}

export interface RomEntry {
  ones: number;
  value: bigint;
}

interface WeightRomView extends WeightShape {
  isTight: boolean;
  positions: (WeightedPosition & { entries: (RomEntry & { weight: bigint })[] })[];
}

/** A weight of 0, which a count above p has, takes one more bit once it is negated. */
export const negatedBits = ({ mostOnes }: WeightShape, { p, bits }: WeightedPosition): number =>
  bits + Number(mostOnes > p);

export function weightRom(shape: WeightShape, lowest = 0, isTight = false): Part {
  const positions = weightedPositions(shape, lowest).map(({ p, bits }) => ({
    p,
    bits: isTight ? negatedBits(shape, { p, bits }) : bits,
    entries: span(1, isTight ? shape.mostOnes : Math.min(p, shape.mostOnes)).map((ones) => ({
      ones,
      value: isTight ? (1n << BigInt(bits)) - choose(p, ones) : choose(p, ones),
      weight: choose(p, ones),
    })),
  }));
  return part<WeightRomView>('parts/ranks/weight_rom', { ...shape, positions, isTight });
}
