// The parts that the block encoder and the block decoder share.
import { bitsToHold, span } from '../../../model/arithmetic.js';
import { choose } from '../../../model/bits/numbers.js';
import type { PayloadKind } from '../../../model/binomial/table.js';
import type { Part, Stage } from '../../design.js';
import { part, stage } from '../../part.js';
import { downTo, widen } from '../../spell.js';
import { type BlockShape, rankWidth, thresholdOf } from '../shape.js';
import { adderTree, type Sum, type Term } from './sums.js';

/** A block's positions in groups of four, from its last bit. */
export function nibbles(n: number): { first: number; last: number; size: number }[] {
  return span(0, Math.ceil(n / 4) - 1).map((index) => {
    const size = Math.min(4, n - 4 * index);
    return { first: 4 * index, last: 4 * index + size - 1, size };
  });
}

interface OnesCounterView {
  n: number;
  weightBits: number;
  leaves: { name: string; nibble: string }[];
  levels: { sums: Sum[]; registered: boolean }[];
  total: Term;
  latency: number;
}

export function onesCounter({ n, weightBits }: Pick<BlockShape, 'n' | 'weightBits'>): Stage {
  const leaves = nibbles(n).map((nibble) => ({
    ...nibble,
    name: `nibble_${nibble.first / 4}`,
    nibble: widen(`block${downTo(nibble.last + 1, nibble.first)}`, nibble.size, 4),
    bits: 3,
  }));
  // Counting a nibble takes about as long as an addition, and two such steps fit a clock.
  const isRegistered = (level: number, size: number): boolean => level % 2 === 0 || size === n;
  const tree = adderTree(leaves, (first, last, level) => ({
    name: `ones_${last}_${first}_l${level}${isRegistered(level, last - first + 1) ? '_q' : ''}`,
    bits: Math.max(3, bitsToHold(last - first + 1)),
  }));
  const levels = tree.map((sums) => ({ sums, registered: sums[0].name.endsWith('_q') }));
  const latency = levels.filter((level) => level.registered).length;
  const [total] = tree[tree.length - 1];
  const view: OnesCounterView = { n, weightBits, leaves, levels, total, latency };
  return stage('binomial/block-parts/ones_counter', view, latency);
}

interface ComparatorsView extends BlockShape {
  kinds: { kind: PayloadKind; isDense: boolean }[];
  /** The weights from `alpha` to `beta` are dense. */
  threshold: { alpha: number; beta: number } | false;
  half: number;
}

export function comparators(shape: BlockShape): Stage {
  const { n, has } = shape;
  const threshold = thresholdOf(shape);
  const kinds = (['rank', 'number', 'raw'] as const)
    .filter((kind) => has[kind])
    .map((kind) => ({ kind, isDense: kind === threshold?.dense }));
  const view: ComparatorsView = {
    ...shape,
    kinds,
    threshold: threshold ? { ...threshold, beta: n - threshold.alpha } : false,
    half: Math.floor(n / 2),
  };
  return stage('binomial/block-parts/threshold_comparators', view, 1);
}

export type WeightShape = Pick<BlockShape, 'n' | 'mostOnes' | 'onesBits'>;

export interface WeightedPosition {
  p: number;
  /** The width of its weights. */
  bits: number;
}

/** The positions that have a weight of their own, from the block's second-last bit or `lowest` up. */
export function weightedPositions({ n, mostOnes }: WeightShape, lowest = 0): WeightedPosition[] {
  return span(Math.max(1, lowest), n - 1).map((p) => ({ p, bits: rankWidth(p + 1, mostOnes) }));
}

interface RomEntry {
  ones: number;
  value: bigint;
}

interface WeightRomView extends WeightShape {
  positions: (WeightedPosition & { entries: RomEntry[] })[];
}

interface LastRankRomView extends BlockShape {
  entries: RomEntry[];
}

export function weightRom(shape: WeightShape, lowest = 0): Part {
  const positions = weightedPositions(shape, lowest).map(({ p, bits }) => ({
    p,
    bits,
    entries: span(1, Math.min(p, shape.mostOnes)).map((ones) => ({ ones, value: choose(p, ones) })),
  }));
  return part<WeightRomView>('binomial/block-parts/weight_rom', { ...shape, positions });
}

export function lastRankRom(shape: BlockShape): Part {
  const entries = span(1, shape.mostOnes).map((ones) => ({
    ones,
    value: choose(shape.n, ones) - 1n,
  }));
  return part<LastRankRomView>('binomial/block-parts/last_rank_rom', { ...shape, entries });
}
