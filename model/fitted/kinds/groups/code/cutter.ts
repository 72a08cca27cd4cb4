// Cuts a group at its shift, in 32-bit integers: what the fast writer and the tally share. A group's
// shift is hard to predict, so nothing here branches on it.
import { span } from '../../../../arithmetic.js';
import {
  choose2,
  choose3,
  MAX_MISS_BITS,
  MAX_SUM,
  maxShift,
  RANK_CODES,
  SUM_SIZES,
} from './group.js';
import { symbolIndex, TABLE_SYMBOLS } from './headers.js';

const SUMS = span(0, MAX_SUM);
const RANK_BY_TWO = Int32Array.from(SUMS, (two) => choose2(two + 1));
const RANK_BY_THREE = Int32Array.from(SUMS, (three) => choose3(three + 2));
export const RANK_BITS = Int32Array.from(RANK_CODES, ({ bits }) => bits);
export const DOUBLED = Int32Array.from(RANK_CODES, ({ doubled }) => doubled);
export const SIZES = Int32Array.from(SUM_SIZES);

/** A quotient is at most 12, so the shift leaves at most this many bits of any miss above it. */
const QUOTIENT_BITS = 4;

/** Math.max(0, value), without its branch. */
export const notBelowZero = (value: number): number => value & ~(value >> 31);

/** By 16 times the raise, and the sum. */
const SYMBOLS = Uint8Array.from(span(0, 16 * MAX_MISS_BITS), (at) => symbolIndex(at >> 4, at & 15));

export class GroupCutter {
  protected shift = 0;
  protected sum = 0;
  /** Counted through both tables. */
  protected symbol = 0;
  /** In truncated binary. */
  protected rank = 0;
  protected rankBits = 0;
  private readonly maxShift: number;

  constructor(missBits: number) {
    this.maxShift = maxShift(missBits) | 0;
  }

  /** Sets the fields above for the four misses from `at`, and gives their size. */
  protected cut(misses: Int32Array, at: number, level: number): number {
    const m0 = misses[at];
    const m1 = misses[at + 1];
    const m2 = misses[at + 2];
    const m3 = misses[at + 3];
    const least = Math.min(this.maxShift, notBelowZero(level));
    const low = least + notBelowZero(32 - QUOTIENT_BITS - Math.clz32(m0 | m1 | m2 | m3) - least);
    const q0 = (m0 >>> low) & 15;
    const q1 = (m1 >>> low) & 15;
    const q2 = (m2 >>> low) & 15;
    const q3 = (m3 >>> low) & 15;
    const once = (MAX_SUM - q0 - q1 - q2 - q3) >>> 31;
    const raise = once + ((MAX_SUM - (q0 >> 1) - (q1 >> 1) - (q2 >> 1) - (q3 >> 1)) >>> 31);
    const shift = low + raise;
    const one = q0 >> raise;
    const two = one + (q1 >> raise);
    const three = two + (q2 >> raise);
    const sum = three + (q3 >> raise);

    const rank = one + RANK_BY_TWO[two] + RANK_BY_THREE[three];
    const bits = RANK_BITS[sum];
    const short = rank & ~(-1 << bits);
    const extra = (short - DOUBLED[sum]) >>> 31;
    this.rank = (short << extra) | (rank >> bits);
    this.rankBits = bits + extra;
    this.shift = shift;
    this.sum = sum;
    this.symbol = (TABLE_SYMBOLS & (level >> 31)) + SYMBOLS[16 * (shift - least) + sum];
    return 8 * shift + SIZES[sum];
  }
}
