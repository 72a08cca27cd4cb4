// One group's codeword, written to be read.
import { span, sum } from '../../../../arithmetic.js';
import { damagedFrame } from '../../../frame/damage.js';
import type { FrameReader, FrameWriter } from '../../../frame/plain-codewords.js';
import {
  clampedLevel,
  ESCAPED_SUM_BITS,
  maxShift,
  MIN_RAISED_SUM,
  QUOTIENTS,
  quotientsOf,
  RANK_CODES,
  rankOf,
  shiftBits,
  shiftOf,
  sizeOf,
} from './group.js';
import { type GroupCode, missBitsOf, symbolIndex, tablesOf } from './headers.js';

const planesBelow = (shift: number): number[] => span(0, shift - 1).reverse();

/** Gives the group's size. */
export function writeGroup(
  code: GroupCode,
  frame: FrameWriter,
  misses: readonly number[],
  level: number,
): number {
  const missBits = missBitsOf(code);
  const least = clampedLevel(level, missBits);
  const shift = shiftOf(misses, least);
  const quotients = quotientsOf(misses, shift);
  const total = sum(quotients);
  const symbol = tablesOf(code)[Number(level < 0)][symbolIndex(shift - least, total)];
  frame.write(symbol, 0, 0);
  if (symbol.kind === 'groupEscape') {
    frame.append(shift, shiftBits(missBits));
    frame.append(total - MIN_RAISED_SUM, ESCAPED_SUM_BITS);
  }

  const rank = rankOf(quotients[0], quotients[1], quotients[2]);
  const { bits, doubled } = RANK_CODES[total];
  frame.append(rank % 2 ** bits, bits);
  if (rank % 2 ** bits < doubled) frame.append(rank >> bits, 1);

  for (const plane of planesBelow(shift)) {
    for (const miss of misses) frame.append((miss >>> plane) & 1, 1);
  }
  return sizeOf(shift, total);
}

/** Undefined at the frame's end, whose header has then been read. */
export function readGroup(
  code: GroupCode,
  frame: FrameReader,
  level: number,
): { misses: number[]; size: number } | undefined {
  const missBits = missBitsOf(code);
  const symbol = frame.symbol(level < 0);
  if (symbol.kind === 'end') return undefined;
  const [shift, total] =
    symbol.kind === 'group'
      ? [clampedLevel(level, missBits) + symbol.raise, symbol.sum]
      : [frame.read(shiftBits(missBits)), frame.read(ESCAPED_SUM_BITS) + MIN_RAISED_SUM];
  if (shift > maxShift(missBits)) throw damagedFrame('shift');

  const { bits, doubled } = RANK_CODES[total];
  const low = frame.read(bits);
  const three = QUOTIENTS[low < doubled ? low + (frame.read(1) << bits) : low];

  let misses = [...three, total - sum(three)];
  for (let plane = 0; plane < shift; plane++)
    misses = misses.map((miss) => 2 * miss + frame.read(1));
  // No encoder writes a quotient that reaches past a miss's width. If one does, it wraps.
  return { misses: misses.map((miss) => miss % 2 ** missBits), size: sizeOf(shift, total) };
}
