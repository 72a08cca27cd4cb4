import { bitsToHold, span } from '../../../../../model/arithmetic.js';
import { choose } from '../../../../../model/bits/numbers.js';
import type { BitsProfile } from '../../../../../model/fitted/kinds/bits/profile.js';
import type { Stage } from '../../../../design.js';
import { stage } from '../../../../part.js';
import { adderTree, runningTotals, type Sum, type Term } from '../../../../parts/ranks/sums.js';
import { rankWidth } from '../../../../parts/ranks/weights.js';
import { bin, concat, downTo, fit } from '../../../../spell.js';

/** Two bits of a block, and the table of what they add to its rank. */
interface PairView extends Term {
  /** The count of the ones after it, where its term depends on that. */
  after: (Term & { value: string }) | false;
  address: string;
  entries: { address: string; term: bigint }[];
}

interface PairRankerView {
  n: number;
  maxRank: number;
  latency: number;
  countClocks: number;
  /** The width of a count of ones; 0 where a ranked block has only one. */
  countBits: number;
  /** The ones in each nibble but the top one, registered if counting takes two clocks. */
  nibbles: { name: string; field: string }[];
  sums: Sum[];
  /** The counts of which the top bits may go unread. */
  wrapped: string;
  /** The block as it is while its counts are summed. */
  summed: string;
  pairs: PairView[];
  levels: Sum[][];
  rank: Term;
}

const pairField = (index: number): string => downTo(2 * index + 2, 2 * index);

function pairEntries(index: number, maxRank: number, afterBits: number): PairView['entries'] {
  const [low, high] = [2 * index, 2 * index + 1];
  return span(0, Math.min(low, maxRank - 1)).flatMap((ones) => {
    const both = choose(low, ones + 1) + choose(high, ones + 2);
    const terms = [choose(low, ones + 1), choose(high, ones + 1), both];
    return terms
      .slice(0, ones + 2 <= maxRank ? 3 : 2)
      .map((term, at) => ({ address: bin(4 * ones + at + 1, afterBits + 2), term }));
  });
}

function pairView(index: number, maxRank: number, count: Term): PairView {
  const bits = bitsToHold(Math.min(2 * index, maxRank - 1));
  const after = bits > 0 && {
    name: `after_${index}_q`,
    bits,
    value: fit(count.name, count.bits, bits),
  };
  const field = `counted_block${pairField(index)}`;
  return {
    name: `term_${index}`,
    bits: rankWidth(2 * index + 2, maxRank),
    after,
    address: after ? concat([after.name, field]) : field,
    entries: pairEntries(index, maxRank, bits),
  };
}

/** The ones after each pair: those of the whole nibbles after it, and of the pair beside it. */
function pairCounts(
  nibbles: string[],
  summed: string,
  bits: number,
): { sums: Sum[]; counts: Term[] } {
  const term = (name: string): Term => ({ name, bits });
  const { sums, totals } = runningTotals(
    nibbles.map((name) => term(fit(name, 3, bits))),
    bits,
  );
  const beside = (nibble: number): Term => term(`pair_ones(${summed}${pairField(2 * nibble)})`);
  const upper = [term('0'), ...totals].map((low, nibble) => ({
    name: `upper_${nibble}`,
    bits,
    low,
    high: beside(nibble),
  }));
  const lower = [
    term('0'),
    ...totals.map((total, at) => (at === 0 ? { name: nibbles[0], bits: 3 } : total)),
  ];
  return { sums: [...sums, ...upper], counts: upper.flatMap((sum, at) => [lower[at], sum]) };
}

/** Counts in two clocks if one is too short, or if `leastClocks` leaves the time. */
export function pairRanker({ n, maxRank }: BitsProfile, leastClocks: number): Stage {
  const countBits = bitsToHold(Math.min(n - 2, maxRank - 1));
  const addClocks = Math.log2(n / 2);
  const countsAtOnce = n === 8 || countBits === 0 || (n === 16 && countBits <= 2);
  const countClocks = countsAtOnce && leastClocks < addClocks + 2 ? 1 : 2;
  const nibbles = span(0, n / 4 - 2).map((index) => ({
    name: `ones_${index}${countClocks > 1 ? '_q' : ''}`,
    field: downTo(4 * index + 4, 4 * index),
  }));
  const names = nibbles.map(({ name }) => name);
  const summed = countClocks > 1 ? 'summed_block' : 'block';
  const { sums, counts } = pairCounts(names, summed, countBits);
  const pairs = counts.map((count, index) => pairView(index, maxRank, count));
  const levels = adderTree(
    pairs.map((pair, index) => ({ ...pair, first: index, last: index })),
    (first, last) => ({ name: `terms_${last}_${first}_q`, bits: pairs[last].bits }),
  );
  const view: PairRankerView = {
    n,
    maxRank,
    latency: countClocks + addClocks,
    countClocks,
    countBits,
    nibbles,
    sums,
    wrapped: concat([...names, ...sums.map(({ name }) => name)]),
    summed,
    pairs,
    levels,
    rank: levels[levels.length - 1][0],
  };
  return stage('fitted/kinds/bits/encoder/pair_ranker', view, view.latency);
}
