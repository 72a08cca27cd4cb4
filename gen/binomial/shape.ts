// The widths and cases that a code table gives its hardware.
import { bitsToHold, span } from '../../model/arithmetic.js';
import {
  type CodeTable,
  isFixedWeight,
  longestBlockCodeword,
  type PayloadKind,
  type WeightRow,
} from '../../model/binomial/table.js';
import { rankWidth } from '../parts/ranks/weights.js';

export interface BlockShape {
  n: number;
  /** The table's rows, and where it has runs, a run of one as the row of weight 0. */
  rows: WeightRow[];
  has: Record<PayloadKind, boolean>;
  /** Some blocks travel as their own bits: raw, or as a binomial number. */
  hasPlain: boolean;
  /** The one weight of methods b and e. */
  fixedWeight: number | false;
  weightBits: number;
  /** The longest header of a block. */
  headerBits: number;
  codewordBits: number;
  lengthBits: number;
  /** The most ones in a ranked block, once those with more ones than zeros are complemented. */
  mostOnes: number;
  onesBits: number;
  rankBits: number;
}

export function minority(n: number, weight: number): number {
  return Math.min(weight, n - weight);
}

export function blockShape(table: CodeTable): BlockShape {
  const { n, runHeaders } = table;
  const emptyBlock = (header: WeightRow['header']): WeightRow => ({
    weight: 0,
    header,
    payload: 'none',
    payloadBits: 0,
  });
  const rows = [...runHeaders.slice(0, 1).map(emptyBlock), ...table.rows];
  const uses = (kind: PayloadKind): boolean => rows.some((row) => row.payload === kind);
  const has = { none: uses('none'), number: uses('number'), rank: uses('rank'), raw: uses('raw') };
  const ranked = rows.filter((row) => row.payload === 'rank');
  const mostOnes = Math.max(0, ...ranked.map((row) => minority(n, row.weight)));
  const codewordBits = longestBlockCodeword({ ...table, rows });
  return {
    n,
    rows,
    has,
    hasPlain: has.number || has.raw,
    fixedWeight: isFixedWeight(table) && rows[0].weight,
    weightBits: bitsToHold(n),
    headerBits: Math.max(...rows.map((row) => row.header.bits)),
    codewordBits,
    lengthBits: bitsToHold(codewordBits),
    mostOnes,
    onesBits: bitsToHold(mostOnes),
    rankBits: rankWidth(n, mostOnes),
  };
}

/** Where the payload changes kind: min(k, n - k) below `alpha` is sparse, and the rest dense. */
export interface Threshold {
  alpha: number;
  sparse: PayloadKind;
  dense: PayloadKind;
}

export function thresholdOf({ n, rows, fixedWeight }: BlockShape): Threshold | undefined {
  if (fixedWeight) return undefined;
  const sparse = rows[1].payload;
  const alpha = span(1, Math.floor(n / 2)).find((weight) => rows[weight].payload !== sparse);
  return alpha === undefined ? undefined : { alpha, sparse, dense: rows[alpha].payload };
}

/**
 * A rank lies between the low end of the codeword port and its header. `least` is the smallest gap
 * below it; the rest of each row's gap is shifted in two steps.
 */
export interface RankShift {
  least: number;
  bits: number;
  fineBits: number;
  coarseBits: number;
  of(row: WeightRow): number;
}

export function rankShift({ rows, codewordBits }: BlockShape): RankShift {
  const gap = (row: WeightRow): number => codewordBits - row.header.bits - row.payloadBits;
  const gaps = rows.filter((row) => row.payload === 'rank').map(gap);
  const least = Math.min(codewordBits, ...gaps);
  const bits = Math.max(2, bitsToHold(Math.max(least, ...gaps) - least));
  const coarseBits = Math.floor(bits / 2);
  const of = (row: WeightRow): number => (row.payload === 'rank' ? gap(row) - least : 0);
  return { least, bits, fineBits: bits - coarseBits, coarseBits, of };
}
