// The ranker, and the counter and the adder in it.
import { span } from '../../../model/arithmetic.js';
import type { Part, Stage } from '../../design.js';
import { part, stage } from '../../part.js';
import { nibbles } from '../../parts/ranks/ones-counter.js';
import { adderTree, runningTotals, type Sum, type Term } from '../../parts/ranks/sums.js';
import { rankWidth, type WeightedPosition, weightedPositions } from '../../parts/ranks/weights.js';
import { concat, downTo, widen } from '../../spell.js';
import type { BlockShape } from '../shape.js';

/** The ranker's clocks ahead of its adder: three to count the ones, one for the weight ROM. */
const LOOKUP_CLOCKS = 4;

interface RunningCounterView extends BlockShape {
  countBits: number;
  /** The top bits of a count that the weight ROM does not take. */
  spareBits: number;
  /** Every nibble but the block's first: its place, and the ones in it and in those after it. */
  counted: { index: number; next: number; range: string; total: Term }[];
  sums: Sum[];
  /** `own` is the count within a position's nibble, which is number `group`. */
  positions: { p: number; group: number; own: string }[];
}

function runningCounter(shape: BlockShape): Part {
  const countBits = Math.max(3, shape.onesBits);
  const groups = nibbles(shape.n).slice(0, -1);
  const counts = groups.map((_, index) => ({ name: `nibble_${index}_q`, bits: 3 }));
  const { sums, totals } = runningTotals(counts, countBits);
  const view: RunningCounterView = {
    ...shape,
    countBits,
    spareBits: countBits - shape.onesBits,
    counted: groups.map(({ first, last }, index) => ({
      index,
      next: index + 1,
      range: downTo(last + 1, first),
      total: totals[index],
    })),
    sums,
    positions: span(1, shape.n - 1).map((p) => {
      const below = p % 4;
      const ones = below > 0 ? concat(["1'b1", `second_q${downTo(p, p - below)}`]) : "1'b1";
      const own = widen(`ones_in(${widen(ones, below + 1, 4)})`, 3, countBits);
      return { p, group: Math.floor(p / 4), own };
    }),
  };
  return part('binomial/block-encoder/running_counter', view);
}

interface RankerView extends BlockShape {
  positions: WeightedPosition[];
  countAndFoldBits: number;
  latency: number;
}

interface RankAdderView extends BlockShape {
  positions: WeightedPosition[];
  /** The tree of adders, and apart from it its last one. */
  levels: Sum[][];
  root: Sum;
  latency: number;
}

function rankAdder(shape: BlockShape): Stage {
  const { n, mostOnes, rankBits } = shape;
  const positions = weightedPositions(shape);
  const leaves = [
    ...positions.map(({ p, bits }) => ({ name: `term_${p}_q`, bits, first: p, last: p })),
    { name: 'unfold_q', bits: rankBits, first: n, last: n },
  ];
  const levels = adderTree(leaves, (first, last, level) => ({
    name: `sum_${last}_${first}_l${level}_q`,
    bits: rankWidth(Math.min(n, last + 1), mostOnes),
  }));
  const [root] = levels[levels.length - 1];
  const latency = levels.length;
  const view: RankAdderView = { ...shape, positions, levels: levels.slice(0, -1), root, latency };
  return stage('binomial/block-encoder/rank_adder', view, latency);
}

/** The ranker, followed by the parts that only it uses. */
export function ranker(shape: BlockShape): [Stage, ...Part[]] {
  const adder = rankAdder(shape);
  const latency = LOOKUP_CLOCKS + adder.latency;
  const view: RankerView = {
    ...shape,
    positions: weightedPositions(shape),
    countAndFoldBits: shape.onesBits + 1,
    latency,
  };
  return [stage('binomial/block-encoder/ranker', view, latency), runningCounter(shape), adder];
}
