// Cuts a group at its shift, in 32-bit integers: what the fast writer and the tally share.
import { span } from '../../../../arithmetic.js';
import { choose2, choose3, MAX_SUM, maxShift, RANK_CODES, SUM_SIZES } from './group.js';
import { symbolIndex, TABLE_SYMBOLS } from './headers.js';

const SUMS = span(0, MAX_SUM);
const RANK_BY_TWO = Int32Array.from(SUMS, (two) => choose2(two + 1));
const RANK_BY_THREE = Int32Array.from(SUMS, (three) => choose3(three + 2));
export const RANK_BITS = Int32Array.from(RANK_CODES, ({ bits }) => bits);
export const DOUBLED = Int32Array.from(RANK_CODES, ({ doubled }) => doubled);
export const SIZES = Int32Array.from(SUM_SIZES);

/** A quotient is at most 12, so the shift leaves at most this many bits of any miss above it. */
const QUOTIENT_BITS = 4;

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
    const least = Math.max(0, Math.min(this.maxShift, level));
    let shift = Math.max(least, 32 - QUOTIENT_BITS - Math.clz32(m0 | m1 | m2 | m3));
    while ((m0 >>> shift) + (m1 >>> shift) + (m2 >>> shift) + (m3 >>> shift) > MAX_SUM) shift++;
    const one = (m0 >>> shift) | 0;
    const two = (one + (m1 >>> shift)) | 0;
    const three = (two + (m2 >>> shift)) | 0;
    const sum = (three + (m3 >>> shift)) | 0;

    const rank = one + RANK_BY_TWO[two] + RANK_BY_THREE[three];
    const bits = RANK_BITS[sum];
    const low = rank & ~(-1 << bits);
    const extra = (low - DOUBLED[sum]) >>> 31;
    this.rank = (low << extra) | (rank >> bits);
    this.rankBits = bits + extra;
    this.shift = shift;
    this.sum = sum;
    this.symbol = (level < 0 ? TABLE_SYMBOLS : 0) + symbolIndex(shift - least, sum);
    return 8 * shift + SIZES[sum];
  }
}
