// The two ways to make a codeword of a group's header, rank and planes: whole, or in four pieces.
import { bitsToHold, span } from '../../../../../../model/arithmetic.js';
import {
  GROUP,
  MAX_SUM,
  MIN_RAISED_SUM,
  RANK_CODES,
} from '../../../../../../model/fitted/kinds/groups/code/group.js';
import {
  type GroupCode,
  symbolIndex,
  tablesOf,
} from '../../../../../../model/fitted/kinds/groups/code/headers.js';
import type { Part } from '../../../../../design.js';
import { part } from '../../../../../part.js';
import { bits, dec, downTo, widen } from '../../../../../spell.js';
import { groupShape, RANK_BITS, SUM_BITS } from '../group-shape.js';

const FOLDER = 'fitted/kinds/groups/code/coder';
const RAISED_SUMS = span(MIN_RAISED_SUM, MAX_SUM);

interface HeaderTable {
  bits: number;
  lengthBits: number;
  /** By the shift chooser's choice, and the sum. */
  rows: { key: number; value: number; length: number; label: string }[];
}

/** With an escape's sum filled in, and `roomOf(sum)` zeros below each header. */
function headerTable(code: GroupCode, roomOf: (sum: number) => number): HeaderTable {
  const { escapedBits } = groupShape(code);
  const rows = tablesOf(code).flatMap((table, quiet) =>
    [0, 1, 2].flatMap((raise) =>
      (raise ? RAISED_SUMS : span(0, MAX_SUM)).map((sum) => {
        const { header, label } = table[symbolIndex(raise, sum)];
        const isEscape = raise === 2;
        const value = isEscape
          ? (header.value << escapedBits) | (sum - MIN_RAISED_SUM)
          : header.value;
        const choice = (quiet << 2) | (Number(raise > 0) << 1) | Number(isEscape);
        return {
          key: (choice << SUM_BITS) | sum,
          value: value << roomOf(sum),
          length: header.bits + (isEscape ? escapedBits : 0) + roomOf(sum),
          label: `${quiet ? 'quiet, ' : ''}${label}${isEscape ? `, sum ${sum}` : ''}`,
        };
      }),
    ),
  );
  const longest = Math.max(...rows.map(({ length }) => length));
  return { bits: longest, lengthBits: bitsToHold(longest), rows };
}

const RANK_CODE = {
  bits: RANK_CODES.map((each) => each.bits),
  longBits: RANK_CODES.map((each) => each.bits + 1),
  masks: RANK_CODES.map((each) => 2 ** each.bits - 1),
  doubled: RANK_CODES.map((each) => each.doubled),
};

export interface Builder extends Part {
  /** The most that it gives in a clock. */
  codewordBits: number;
}

export function codewordBuilder(code: GroupCode): Builder {
  const shape = groupShape(code);
  const { maxShift, planesBits, escapedBits, shiftBits } = shape;
  const headers = headerTable(code, (sum) => RANK_CODES[sum].bits);
  const headBits = headers.bits + 1;
  const codewordBits = headBits + planesBits;
  const rankWidths = [...new Set(RAISED_SUMS.map((sum) => RANK_CODES[sum].bits))];
  const view = {
    ...shape,
    headers,
    rankCode: RANK_CODE,
    headBits,
    codewordBits,
    lengthBits: bitsToHold(codewordBits),
    planesLengthBits: shiftBits + 2,
    shiftPlaces: rankWidths.map((width) => ({
      sums: RAISED_SUMS.filter((sum) => RANK_CODES[sum].bits === width).map((sum) =>
        dec(sum, SUM_BITS),
      ),
      distance: width + escapedBits - shiftBits,
    })),
    spacedBits: headBits + GROUP * Math.min(3, maxShift),
    fours: span(0, maxShift >> 2).map((count) => 4 * GROUP * count),
    planeNumbers: span(0, maxShift - 1).reverse(),
  };
  return { ...part(`${FOLDER}/codeword_builder`, view), codewordBits };
}

export function pieceBuilder(code: GroupCode): Builder {
  const shape = groupShape(code);
  const { maxShift, planesBits } = shape;
  const headers = headerTable(code, () => 0);
  const lowerBits = GROUP * Math.ceil(maxShift / 2);
  const codewordBits = Math.max(headers.bits, RANK_BITS, lowerBits);
  const lengthBits = bitsToHold(codewordBits);
  const view = {
    ...shape,
    headers,
    rankCode: RANK_CODE,
    codewordBits,
    lengthBits,
    pieceBits: codewordBits + lengthBits,
    planeNumbers: span(0, maxShift - 1).reverse(),
    halves: span(0, maxShift).map((shift) => ({
      upper: Math.max(0, GROUP * shift - lowerBits),
      lower: Math.min(GROUP * shift, lowerBits),
    })),
    upper: widen(`kept${downTo(planesBits, lowerBits)}`, planesBits - lowerBits, codewordBits),
    lower: widen(`kept${bits(lowerBits)}`, lowerBits, codewordBits),
  };
  return { ...part(`${FOLDER}/piece_builder`, view), codewordBits };
}
