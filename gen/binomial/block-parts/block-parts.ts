// The parts that the block encoder and the block decoder share.
import { bitsToHold, span } from '../../../model/arithmetic.js';
import { choose } from '../../../model/binomial/numbers.js';
import type { Part, Stage } from '../../design.js';
import { part, stage } from '../../part.js';
import { type BlockShape, rankWidth, thresholdOf } from '../shape.js';
import { adderTree } from './sums.js';

/** A block's positions in groups of four, from its last bit. */
export function nibbles(n: number): { first: number; last: number; size: number }[] {
  return span(0, Math.ceil(n / 4) - 1).map((index) => {
    const size = Math.min(4, n - 4 * index);
    return { first: 4 * index, last: 4 * index + size - 1, size };
  });
}

export function onesCounter({ n, weightBits }: BlockShape): Stage {
  const leaves = nibbles(n).map((nibble) => ({
    ...nibble,
    name: `nibble_${nibble.first / 4}`,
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
  return stage(
    'binomial/block-parts/ones_counter',
    { n, weightBits, leaves, levels, total, latency },
    latency,
  );
}

export function comparators(shape: BlockShape): Stage {
  const { n, has } = shape;
  const threshold = thresholdOf(shape);
  const kinds = (['rank', 'number', 'raw'] as const)
    .filter((kind) => has[kind])
    .map((kind) => ({ kind, when: threshold && kind === threshold.dense ? 'dense' : 'sparse' }));
  const context = {
    ...shape,
    kinds,
    threshold: threshold ? { ...threshold, beta: n - threshold.alpha } : false,
    half: Math.floor(n / 2),
  };
  return stage('binomial/block-parts/threshold_comparators', context, 1);
}

/** The positions that have a weight of their own, from the block's second-last bit up. */
export function weightedPositions({ n, mostOnes }: BlockShape): { p: number; bits: number }[] {
  return span(1, n - 1).map((p) => ({ p, bits: rankWidth(p + 1, mostOnes) }));
}

export function weightRom(shape: BlockShape): Part {
  const positions = weightedPositions(shape).map(({ p, bits }) => ({
    p,
    bits,
    entries: span(1, Math.min(p, shape.mostOnes)).map((ones) => ({ ones, value: choose(p, ones) })),
  }));
  return part('binomial/block-parts/weight_rom', { ...shape, positions });
}

export function lastRankRom(shape: BlockShape): Part {
  const entries = span(1, shape.mostOnes).map((ones) => ({
    ones,
    value: choose(shape.n, ones) - 1n,
  }));
  return part('binomial/block-parts/last_rank_rom', { ...shape, entries });
}
