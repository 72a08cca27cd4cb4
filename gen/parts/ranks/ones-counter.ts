import { bitsToHold, span } from '../../../model/arithmetic.js';
import type { Stage } from '../../design.js';
import { stage } from '../../part.js';
import { downTo, widen } from '../../spell.js';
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

export function onesCounter({ n, weightBits }: Pick<OnesCounterView, 'n' | 'weightBits'>): Stage {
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
  return stage('parts/ranks/ones_counter', view, latency);
}
