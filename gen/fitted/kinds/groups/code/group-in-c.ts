// The view of group.c.njk, which finds it as `group`.
import { DOUBLED, RANK_BITS, SIZES } from '../../../../../model/fitted/kinds/groups/code/cutter.js';
import {
  GATHERED,
  headerRows,
  QUOTIENT_ROWS,
  ROW_END,
  ROW_ESCAPE,
} from '../../../../../model/fitted/kinds/groups/code/fast.js';
import { MIN_RAISED_SUM } from '../../../../../model/fitted/kinds/groups/code/group.js';
import type { GroupCode } from '../../../../../model/fitted/kinds/groups/code/headers.js';
import { cHex, type CTable, cTable } from '../../../c/spell.js';
import { groupShape } from './group-shape.js';

function inHex(bits: number, values: Iterable<number>, digits: number): CTable {
  const entries = Array.from(values, (value) => cHex(value, 4 * digits));
  return cTable(bits, entries, bits > 16 ? 8 : 12);
}

export function groupsInC(code: GroupCode): object {
  const { missBits, maxShift, escapedBits } = groupShape(code);
  return {
    missMask: cHex(2 ** missBits - 1),
    maxShift,
    escapedBits,
    minRaisedSum: MIN_RAISED_SUM,
    escape: ROW_ESCAPE,
    end: ROW_END,
    headers: inHex(16, headerRows(code), 3),
    rankBits: cTable(8, [...RANK_BITS]),
    doubled: cTable(8, [...DOUBLED]),
    sizes: cTable(8, [...SIZES]),
    quotients: inHex(16, QUOTIENT_ROWS, 4),
    gathered: inHex(32, GATHERED, 8),
  };
}
