import { bitsToHold } from '../../../../../../model/arithmetic.js';
import type { CodeSymbol } from '../../../../../../model/fitted/frame/code.js';
import { MAX_HEADER_BITS } from '../../../../../../model/fitted/frame/profile.js';
import {
  GROUP,
  MAX_SUM,
  MIN_RAISED_SUM,
  mostRankBits,
  RANK_CODES,
} from '../../../../../../model/fitted/kinds/groups/code/group.js';
import {
  type GroupCode,
  tablesOf,
} from '../../../../../../model/fitted/kinds/groups/code/headers.js';
import type { Part } from '../../../../../design.js';
import { part } from '../../../../../part.js';
import { headerTree } from '../../../../../parts/headers/header-tree.js';
import { dec } from '../../../../../spell.js';
import { cutout } from '../../../../reader/cutout.js';
import type { WindowShape } from '../../../../reader/window.js';
import { groupShape, RANK_BITS, SUM_BITS } from '../group-shape.js';

/** A header and the longest rank, or an escape's shift and sum. */
export const HEAD_BITS = MAX_HEADER_BITS + RANK_BITS;
const LENGTH_BITS = bitsToHold(HEAD_BITS + GROUP);
/** The bits of a place that the first clock cuts by. */
const FINE_BITS = 2;

interface Row {
  header: CodeSymbol['header'];
  meaning: string;
  fields: string[];
}

function rowOf(symbol: CodeSymbol, escapedBits: number): Row {
  const { header, label } = symbol;
  const [kind, sum, payloadBits] =
    symbol.kind === 'group'
      ? [
          symbol.raise ? 'RAISED' : 'PLAIN',
          symbol.sum,
          RANK_CODES[symbol.sum].bits + GROUP * symbol.raise,
        ]
      : symbol.kind === 'end'
        ? ['END', 0, 0]
        : ['ESCAPE', 0, escapedBits];
  const length = dec(symbol.kind === 'end' ? 0 : header.bits + payloadBits, LENGTH_BITS);
  return {
    header,
    meaning: label,
    fields: [kind, dec(header.bits - 1, 3), dec(sum, SUM_BITS), length],
  };
}

export function groupParser(code: GroupCode, window: WindowShape): Part {
  const shape = groupShape(code);
  const { offsetBits, twoWordsBits } = window;
  const [usual, quiet] = tablesOf(code).map((table) => {
    const rows = table.map((symbol) => rowOf(symbol, shape.escapedBits));
    return headerTree(rows, MAX_HEADER_BITS, rows[rows.length - 1]);
  });
  const lookBits = HEAD_BITS + 2 ** FINE_BITS;
  const shortBits = mostRankBits(MAX_SUM) - 1;
  const view = {
    ...shape,
    ...window,
    headBits: HEAD_BITS,
    lengthBits: LENGTH_BITS,
    rowBits: 2 + 3 + SUM_BITS + LENGTH_BITS,
    fineBits: FINE_BITS,
    lookBits,
    tables: [
      { name: 'usual', tree: usual },
      { name: 'quiet', tree: quiet },
    ],
    look: cutout(
      { name: 'reach', bits: twoWordsBits + 1 },
      { name: 'short_end', high: offsetBits, low: FINE_BITS },
      { name: 'look', bits: lookBits },
    ),
    fine: cutout(
      { name: 'look_q', bits: lookBits },
      { name: 'fine_q', high: FINE_BITS - 1, low: 0 },
      { name: 'heads', bits: HEAD_BITS + 1 },
    ),
    thresholds: RANK_CODES.map(({ bits, doubled }) => doubled << (shortBits - bits)),
    escapedRankBits: RANK_CODES.slice(MIN_RAISED_SUM).map(({ bits }) => bits),
    escapedSums: RANK_CODES.map((_, sum) => sum).slice(MIN_RAISED_SUM),
    planesLengthBits: shape.shiftBits + 2,
    wideShiftBits: shape.shiftBits + 1,
  };
  return part('fitted/kinds/groups/code/decoder/group_parser', view);
}
