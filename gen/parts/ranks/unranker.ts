import { bitsToHold, span } from '../../../model/arithmetic.js';
import { choose, unrank } from '../../../model/bits/numbers.js';
import type { Stage } from '../../design.js';
import { stage } from '../../part.js';
import { concat, downTo, widen } from '../../spell.js';
import {
  negatedBits,
  rankWidth,
  type WeightedPosition,
  weightedPositions,
  type WeightShape,
} from './weights.js';

const SLOW_CHAIN_BITS = 22;

type Registers = Record<'decided' | 'rest' | 'ones' | 'folded', string>;

/** The clock that decides position p. */
interface UnrankStep extends WeightedPosition {
  /** What it reads, and what it writes. */
  now: Registers;
  next: Registers;
  /** The rest less the weight, with a sign. */
  lessBits: number;
  weightBits: number;
  /** The weight, in `lessBits` bits. */
  wideWeight: string;
  /** What is left of the word afterwards, and the part of it that the weight may change. */
  restBits: number;
  keptBits: number;
  /** The ranges of that part, and of the bits above it. */
  kept: string;
  passed: string;
  /** The bits of the rest that meet the weight. */
  compared: string;
  /** Its carry chain is among the longest, so the count is worked out ahead of the chain's answer. */
  isSlow: boolean;
  /** The block's bits so far. */
  decided: string;
}

/** The logic that decides several last positions at once. */
interface LastTable {
  positions: number;
  now: Registers;
  tables: {
    ones: number;
    rank: string;
    rows: number;
    columns: { name: string; value: bigint }[];
  }[];
}

/** Counts that no block has, and the registers of the last two stages. */
interface Marks {
  highest: number;
  last: string;
  next: string;
}

interface UnrankerShape extends WeightShape {
  /** Some blocks pass as their own bits. */
  hasPlain: boolean;
}

interface UnrankerView extends UnrankerShape {
  folds: boolean;
  isTight: boolean;
  marks: Marks | false;
  wordBits: number;
  positions: WeightedPosition[];
  steps: UnrankStep[];
  last: LastTable | false;
}

function registersAt(p: number): Registers {
  return {
    decided: `decided_${p}_q`,
    rest: `rest_${p}_q`,
    ones: `ones_${p}_q`,
    folded: `folded_${p}_q`,
  };
}

function lastTable(positions: number, mostOnes: number): LastTable {
  const now = registersAt(positions - 1);
  const tables = span(1, Math.min(mostOnes, positions)).map((ones) => {
    const ranks = Number(choose(positions, ones));
    const rankBits = Math.max(1, bitsToHold(ranks - 1));
    const patterns = span(0, 2 ** rankBits - 1).map((rank) =>
      unrank(BigInt(Math.min(rank, ranks - 1)), positions, ones),
    );
    const columns = span(0, positions - 1).map((p) => ({
      name: `AT_${p}_WITH_${ones}`,
      value: patterns.reduceRight(
        (column, bits) => (column << 1n) | ((bits >> BigInt(p)) & 1n),
        0n,
      ),
    }));
    return { ones, rank: now.rest + downTo(rankBits, 0), rows: patterns.length, columns };
  });
  return { positions, now, tables };
}

/**
 * One that `folds` can complement its result. One that does not, but passes plain blocks, may look
 * up its last `tabled` positions with no clock. One that `isTight` has one LUT before each carry chain,
 * and one after it; it needs a weight ROM that is tight too. One that `hasMarks` passes on counts above the most ones.
 */
export function unranker(
  shape: UnrankerShape,
  { folds = true, tabled = 0, isTight = false, hasMarks = false } = {},
): Stage {
  const { n, hasPlain, mostOnes } = shape;
  // What is left of the word after deciding position p: all its lower bits, or just the remainder.
  const restBits = (p: number): number => (hasPlain ? p : rankWidth(p, mostOnes));
  const positions = weightedPositions(shape, tabled);
  const steps = positions.toReversed().map(({ p, bits }): UnrankStep => {
    const isFirst = p === n - 1;
    const inputs = isFirst && { rest: 'word', ones: 'ones', folded: 'folded' };
    const now = { ...registersAt(p), ...inputs };
    const one = folds ? `(one_${p} ^ ${now.folded})` : `one_${p}`;
    const bit = hasPlain ? `${now.rest}[${p}] | ${one}` : one;
    const keptBits = Math.min(bits, restBits(p));
    const weightBits = isTight ? negatedBits(shape, { p, bits }) : bits;
    return {
      p,
      bits,
      now,
      next: registersAt(p - 1),
      lessBits: bits + 1,
      weightBits,
      wideWeight: widen(`weight_${p}`, weightBits, bits + 1),
      restBits: restBits(p),
      keptBits,
      kept: downTo(keptBits, 0),
      passed: downTo(p, keptBits),
      compared: now.rest + downTo(bits, 0),
      isSlow: bits >= SLOW_CHAIN_BITS && !isTight,
      decided: isFirst ? bit : concat([now.decided, bit]),
    };
  });
  const last = tabled > 0 && lastTable(tabled, mostOnes);
  const view: UnrankerView = {
    ...shape,
    folds,
    isTight,
    marks: hasMarks && {
      highest: 2 ** shape.onesBits - 1,
      last: steps[steps.length - 1].next.ones,
      next: steps[steps.length - 1].now.ones,
    },
    wordBits: restBits(n),
    positions,
    steps,
    last,
  };
  return stage('parts/ranks/unranker', view, steps.length);
}
