import { bitsToHold, span } from '../../../../model/arithmetic.js';
import { choose, weightOf } from '../../../../model/binomial/numbers.js';
import type { BitsProfile } from '../../../../model/fitted/profile.js';
import {
  adderTree,
  runningTotals,
  type Sum,
  type Term,
} from '../../../binomial/block-parts/sums.js';
import { rankWidth } from '../../../binomial/shape.js';
import type { Stage } from '../../../design.js';
import { stage } from '../../../part.js';
import { bin, concat, downTo, fit } from '../../../spell.js';
import { DELAY } from '../../../stream/stream.js';

interface NibbleView extends Term {
  /** The ones in the nibbles after it, where its term depends on them. */
  after: (Term & { value: string }) | false;
  address: string;
  entries: { address: string; term: bigint }[];
}

interface NibbleRankerView {
  n: number;
  maxRank: number;
  latency: number;
  countClocks: number;
  /** The ones in each nibble but the top one, registered if counting takes two clocks. */
  counts: (Term & { field: string })[];
  sums: Sum[];
  /** Counts that wrap, so that some of their bits are not read. */
  wrapped: string;
  nibbles: NibbleView[];
  levels: Sum[][];
  rank: Term;
}

/** What a nibble adds to the rank of a block that has `after` ones behind it. */
function termOf(index: number, nibble: number, after: number): bigint {
  return span(0, 3)
    .filter((bit) => (nibble >> bit) & 1)
    .reduce((term, bit, below) => term + choose(4 * index + bit, after + below + 1), 0n);
}

function nibbleView(index: number, maxRank: number, total?: Term): NibbleView {
  const mostAfter = Math.min(4 * index, maxRank - 1);
  const afterBits = bitsToHold(mostAfter);
  const field = `counted_block${downTo(4 * index + 4, 4 * index)}`;
  const after = total !== undefined &&
    afterBits > 0 && {
      name: `after_${index}_q`,
      bits: afterBits,
      value: fit(total.name, total.bits, afterBits),
    };
  const entries = span(0, mostAfter).flatMap((ones) =>
    span(1, 15)
      .filter((nibble) => ones + weightOf(BigInt(nibble)) <= maxRank)
      .map((nibble) => ({
        address: bin(16 * ones + nibble, afterBits + 4),
        term: termOf(index, nibble, ones),
      })),
  );
  return {
    name: `term_${index}_q`,
    bits: rankWidth(4 * index + 4, maxRank),
    after,
    address: after ? concat([after.name, field]) : field,
    entries,
  };
}

/** Takes `leastClocks` if that gives it more time to count; its latency may still be lower. */
export function nibbleRanker({ n, maxRank }: BitsProfile, leastClocks: number): Stage {
  const indexes = span(0, n / 4 - 1);
  const countBits = bitsToHold(Math.min(n - 4, maxRank - 1));
  const laterClocks = 1 + Math.log2(indexes.length);
  const countsAtOnce = n === 8 || countBits === 0 || (n === 16 && countBits <= 2);
  const countClocks = countsAtOnce && leastClocks < laterClocks + 2 ? 1 : 2;
  const counts = indexes.slice(0, countBits > 0 ? -1 : 0).map((index) => ({
    name: `ones_${index}${countClocks > 1 ? '_q' : ''}`,
    bits: 3,
    field: downTo(4 * index + 4, 4 * index),
  }));
  const { sums, totals } = runningTotals(
    counts.map(({ name }) => ({ name: fit(name, 3, countBits), bits: countBits })),
    countBits,
  );
  const firstTotal = counts.slice(0, 1);
  const nibbles = indexes.map((index) =>
    nibbleView(index, maxRank, [...firstTotal, ...totals.slice(1)][index - 1]),
  );
  const levels = adderTree(
    nibbles.map((nibble, index) => ({ ...nibble, first: index, last: index })),
    (first, last) => ({ name: `terms_${last}_${first}_q`, bits: nibbles[last].bits }),
  );
  const view: NibbleRankerView = {
    n,
    maxRank,
    latency: countClocks + laterClocks,
    countClocks,
    counts,
    sums,
    wrapped: concat([...counts, ...sums].map(({ name }) => name)),
    nibbles,
    levels,
    rank: levels[levels.length - 1][0],
  };
  return { ...stage('fitted/encoder/blocks/nibble_ranker', view, view.latency), parts: [DELAY] };
}
