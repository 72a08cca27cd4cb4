// The two header tables of the group code, as a profile stores them and as symbols.
import { span, sum } from '../../../../arithmetic.js';
import { badProfile } from '../../../../bits/profile-fields.js';
import {
  type CodeSymbol,
  codeOf,
  type Entry,
  type FittedCode,
  symbolsOf,
} from '../../../frame/code.js';
import {
  type FittedProfile,
  headerList,
  MAX_HEADER_BITS,
  PACKED_LENGTH_BITS,
  requireEntries,
  type Take,
} from '../../../frame/profile.js';
import {
  ESCAPED_SUM_BITS,
  GROUP,
  MAX_SUM,
  maxShift,
  MIN_RAISED_SUM,
  mostRankBits,
  shiftBits,
} from './group.js';

declare module '../../../frame/code.js' {
  interface Meanings {
    /** The shift is the level plus `raise`. The payload is the rank, then the planes of low bits. */
    group: { raise: number; sum: number };
    /** The same, after the shift and the sum. */
    groupEscape: { missBits: number };
  }
}

export type GroupCode<Profile extends FittedProfile = FittedProfile> = FittedCode<Profile>;

/** The symbols before the escape, in the order of a table. */
export const GROUP_SYMBOLS = [
  ...span(0, MAX_SUM).map((total) => ({ raise: 0, sum: total })),
  ...span(MIN_RAISED_SUM, MAX_SUM).map((total) => ({ raise: 1, sum: total })),
];
export const ESCAPE = GROUP_SYMBOLS.length;
export const TABLE_SYMBOLS = ESCAPE + 1;

/** A group's place in a table. */
export function symbolIndex(raise: number, total: number): number {
  return raise === 0 ? total : raise === 1 ? total + MAX_SUM + 1 - MIN_RAISED_SUM : ESCAPE;
}

export interface GroupHeaders {
  headerBits: number[];
  quietHeaderBits: number[];
}

export const GROUP_HEADER_FIELDS = { headerBits: headerList, quietHeaderBits: headerList };

const FLAT = [...span(1, 12).map(() => 4), ...span(1, 7).map(() => 5), 6, 7, 8];
/** Valid tables, for a profile whose own are yet to be fitted. */
export const FLAT_HEADERS: GroupHeaders = { headerBits: FLAT, quietHeaderBits: FLAT };

/** A table leaves exactly one word of 8 bits. So the end is all ones in both, and any bits start a header. */
export function checkGroupHeaders({ headerBits, quietHeaderBits }: GroupHeaders): void {
  const words = 2 ** MAX_HEADER_BITS;
  for (const [field, lengths] of Object.entries({ headerBits, quietHeaderBits })) {
    const order = `for sums 0 to ${MAX_SUM}, raised sums ${MIN_RAISED_SUM} to ${MAX_SUM}, and the escape`;
    requireEntries(field, lengths, TABLE_SYMBOLS, order);
    const used = sum(lengths.map((bits) => words / 2 ** bits));
    if (used === words - 1) continue;
    throw badProfile(
      `${field} makes no valid code (the sum of 2^-bits is ${used}/${words}, and must be ${words - 1}/${words}); ${used < words ? 'shorten' : 'lengthen'} some of its entries`,
    );
  }
}

export function groupHeaderLengths({ headerBits, quietHeaderBits }: GroupHeaders): number[] {
  return [...headerBits, ...quietHeaderBits];
}

export function unpackGroupHeaders(take: Take): GroupHeaders {
  return {
    headerBits: take(TABLE_SYMBOLS, PACKED_LENGTH_BITS),
    quietHeaderBits: take(TABLE_SYMBOLS, PACKED_LENGTH_BITS),
  };
}

/** What follows an escape's header, before the rank. */
export const escapedBits = (missBits: number): number => shiftBits(missBits) + ESCAPED_SUM_BITS;

function entriesOf(missBits: number, isQuiet: boolean): Entry[] {
  const planeBits = GROUP * maxShift(missBits);
  const groups = GROUP_SYMBOLS.map(({ raise, sum: total }): Entry => ({
    kind: 'group',
    raise,
    sum: total,
    payloadBits: mostRankBits(total) + (isQuiet ? GROUP * raise : planeBits),
    label: `${raise ? 'raised, ' : ''}sum ${total}`,
  }));
  const payloadBits = escapedBits(missBits) + mostRankBits(MAX_SUM) + planeBits;
  return [...groups, { kind: 'groupEscape', missBits, payloadBits, label: 'escape' }];
}

export interface GroupPlan {
  missBits: number;
  unitName: string;
  unitBytes: number;
  unitGroups: number;
}

export function groupCodeOf<Profile extends FittedProfile & GroupHeaders>(
  profile: Profile,
  { missBits, unitName, unitBytes, unitGroups }: GroupPlan,
): GroupCode<Profile> {
  const [usual, quiet] = [profile.headerBits, profile.quietHeaderBits].map((lengths, table) =>
    codeOf(profile, {
      unitName,
      unitBytes,
      runClasses: 0,
      own: entriesOf(missBits, table === 1),
      headerLengths: [...lengths, MAX_HEADER_BITS],
    }),
  );
  return { ...usual, secondTable: quiet.symbols, unitCodewords: unitGroups };
}

/** The usual table, then the quiet one. Each ends with the end symbol. */
export function tablesOf({ symbols, secondTable = symbols }: GroupCode): CodeSymbol[][] {
  return [symbols, secondTable];
}

export function missBitsOf(code: GroupCode): number {
  return symbolsOf(code, 'groupEscape')[0].missBits;
}
