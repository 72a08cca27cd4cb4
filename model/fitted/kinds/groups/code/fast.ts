// The codewords of plain.ts, in 32-bit integers. A miss of 32 bits may be negative.
import { span, sum } from '../../../../arithmetic.js';
import { prefixTable } from '../../../../bits/prefix-code.js';
import type { BitQueue } from '../../../../bits/queue.js';
import type { CodeSymbol } from '../../../frame/code.js';
import { damagedFrame } from '../../../frame/damage.js';
import type { CodewordQueue } from '../../../frame/fast-codewords.js';
import { DOUBLED, GroupCutter, notBelowZero, RANK_BITS, SIZES } from './cutter.js';
import { ESCAPED_SUM_BITS, GROUP, maxShift, MIN_RAISED_SUM, QUOTIENTS } from './group.js';
import { escapedBits, type GroupCode, missBitsOf, TABLE_SYMBOLS, tablesOf } from './headers.js';

/** So many planes are moved at once. They leave a word's sign alone. */
const WORD_PLANES = 7;
const BYTES = span(0, 255);

/** A byte of a miss, with its bits a plane apart. */
const SPREAD = Int32Array.from(BYTES, (byte) =>
  sum(span(0, 7).map((plane) => ((byte >> plane) & 1) << (GROUP * plane))),
);

/** Two planes, as two bits of each miss. Each miss has a byte, the first on top. */
export const GATHERED = Int32Array.from(BYTES, (byte) =>
  sum(span(0, 7).map((bit) => ((byte >> bit) & 1) << (8 * (bit % GROUP) + (bit >> 2)))),
);

/** So many planes of the four misses from `at`, from plane `low` up. */
function planesOf(misses: Int32Array, at: number, low: number, count: number): number {
  const mask = ~(-1 << count);
  return (
    (SPREAD[(misses[at] >> low) & mask] << 3) |
    (SPREAD[(misses[at + 1] >> low) & mask] << 2) |
    (SPREAD[(misses[at + 2] >> low) & mask] << 1) |
    SPREAD[(misses[at + 3] >> low) & mask]
  );
}

export class GroupWriter extends GroupCutter {
  private readonly bits: BitQueue;
  private readonly headers: Int32Array;
  private readonly headerBits: Int32Array;
  /** By the symbol: 0, but for an escape. */
  private readonly escapedBits: Int32Array;

  constructor(code: GroupCode, codewords: CodewordQueue) {
    super(missBitsOf(code));
    const symbols = tablesOf(code).flatMap((table) => table.slice(0, TABLE_SYMBOLS));
    this.bits = codewords.bits;
    this.headers = Int32Array.from(symbols, ({ header }) => header.value);
    this.headerBits = Int32Array.from(symbols, ({ header }) => header.bits);
    this.escapedBits = Int32Array.from(symbols, (symbol) =>
      symbol.kind === 'groupEscape' ? escapedBits(symbol.missBits) : 0,
    );
  }

  /** Writes the four misses from `at`, and gives their size. */
  write(misses: Int32Array, at: number, level: number): number {
    const size = this.cut(misses, at, level);
    const { bits, shift, symbol, rankBits } = this;
    const more = this.escapedBits[symbol];
    const escaped = ((shift << ESCAPED_SUM_BITS) | (this.sum - MIN_RAISED_SUM)) & ~(-1 << more);
    const header = (this.headers[symbol] << more) | escaped;
    const head = (header << rankBits) | this.rank;
    const headBits = this.headerBits[symbol] + more + rankBits;
    if (headBits + GROUP * shift <= 32) {
      bits.add(
        (head << (GROUP * shift)) | planesOf(misses, at, 0, shift),
        headBits + GROUP * shift,
      );
      return size;
    }
    bits.add(head, headBits);
    for (let top = shift; top > 0; top -= WORD_PLANES) {
      const low = notBelowZero(top - WORD_PLANES);
      bits.add(planesOf(misses, at, low, top - low), GROUP * (top - low));
    }
    return size;
  }
}

/** What `read` gives in place of a size. */
export const AT_END = -1;
export const NEEDS_INPUT = -2;

/** In a row, these stand in place of a raise of 0 or 1. */
export const ROW_ESCAPE = 2;
export const ROW_END = 3;

function rowOf(symbol: CodeSymbol): number {
  const other = symbol.kind === 'end' ? ROW_END : ROW_ESCAPE;
  const [raise, total] = symbol.kind === 'group' ? [symbol.raise, symbol.sum] : [other, 0];
  return (raise << 8) | (total << 4) | symbol.header.bits;
}

/** By table and first byte, in nibbles: the raise, the sum, and the header's length. */
export function headerRows(code: GroupCode): number[] {
  return tablesOf(code).flatMap((table) =>
    prefixTable(table).symbols.map((symbol) => rowOf(symbol as CodeSymbol)),
  );
}

/** By rank, in nibbles: the first three quotients, and their sum. */
export const QUOTIENT_ROWS = Int32Array.from(
  QUOTIENTS,
  ([q0, q1, q2]) => (q0 << 12) | (q1 << 8) | (q2 << 4) | (q0 + q1 + q2),
);

export class GroupReader {
  /** Where the next codeword starts. */
  position = 0;
  private readonly rows: Int32Array;
  private readonly maxShift: number;
  private readonly escapedBits: number;
  private readonly missMask: number;

  constructor(code: GroupCode) {
    const missBits = missBitsOf(code);
    this.rows = Int32Array.from(headerRows(code));
    this.maxShift = maxShift(missBits) | 0;
    this.escapedBits = escapedBits(missBits) | 0;
    this.missMask = (2 ** missBits - 1) | 0;
  }

  /** Reads four misses to `at`, and gives their size; or changes nothing, and says why. */
  read(input: BitQueue, misses: Int32Array, at: number, level: number): number {
    const word = input.word(this.position);
    const row = this.rows[(256 & (level >> 31)) + (word >>> 24)];
    const raise = row >> 8;
    // The input has zeros past its length, and so the end's ones are all there.
    if (raise === ROW_END) return AT_END;
    // All ones for an escape, and else zeros.
    const escapes = -(raise >> 1);
    const escaped = (word << (row & 15)) >>> (32 - this.escapedBits);
    const used = (row & 15) + (this.escapedBits & escapes);
    const total =
      ((row >> 4) & 15) + (((escaped & ~(-1 << ESCAPED_SUM_BITS)) + MIN_RAISED_SUM) & escapes);
    const raised = Math.min(this.maxShift, notBelowZero(level)) + raise;
    const shift = (raised & ~escapes) | ((escaped >> ESCAPED_SUM_BITS) & escapes);
    const bits = RANK_BITS[total];
    const longRank = (word << used) >>> (31 - bits);
    const extra = ((longRank >> 1) - DOUBLED[total]) >>> 31;
    let position = this.position + used + bits + extra;
    if (position + GROUP * shift > input.length) return NEEDS_INPUT;
    if (shift > this.maxShift) throw damagedFrame('shift');

    const quotients = QUOTIENT_ROWS[(longRank >> 1) | ((longRank & extra) << bits)];
    let m0 = quotients >> 12;
    let m1 = (quotients >> 8) & 15;
    let m2 = (quotients >> 4) & 15;
    let m3 = total - (quotients & 15);
    let left = shift;
    do {
      const count = left - notBelowZero(left - WORD_PLANES);
      const planes = (input.word(position) >>> 1) >> (31 - GROUP * count);
      const bytes =
        (GATHERED[planes >>> 24] << 6) |
        (GATHERED[(planes >> 16) & 255] << 4) |
        (GATHERED[(planes >> 8) & 255] << 2) |
        GATHERED[planes & 255];
      m0 = (m0 << count) | (bytes >>> 24);
      m1 = (m1 << count) | ((bytes >> 16) & 255);
      m2 = (m2 << count) | ((bytes >> 8) & 255);
      m3 = (m3 << count) | (bytes & 255);
      position += GROUP * count;
      left -= count;
    } while (left > 0);
    const { missMask } = this;
    misses[at] = m0 & missMask;
    misses[at + 1] = m1 & missMask;
    misses[at + 2] = m2 & missMask;
    misses[at + 3] = m3 & missMask;
    this.position = position;
    return 8 * shift + SIZES[total];
  }
}
