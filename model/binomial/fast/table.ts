// A code table in the form that the fast coders read.
import type { CodeTable, WeightRow } from '../table.js';

/** The widest integer that a double holds exactly. */
const DOUBLE_BITS = 53;

/** How a fast coder treats a symbol. With Action.Plain it hands the codeword to the plain model. */
export enum Action {
  Plain,
  Empty,
  Full,
  Rank,
  Number,
  Raw,
  Run,
}

/** A row of the code table in small integers only, which the compiler turns into tight code. */
export interface FastRow {
  action: Action;
  weight: number;
  header: number;
  headerBits: number;
  payloadBits: number;
}

export function fastRow(row: WeightRow | undefined): FastRow {
  if (!row) return { action: Action.Plain, weight: 0, header: 0, headerBits: 0, payloadBits: 0 };
  const { weight, header, payload, payloadBits } = row;
  const action = {
    none: weight === 0 ? Action.Empty : Action.Full,
    rank: payloadBits <= DOUBLE_BITS ? Action.Rank : Action.Plain,
    number: Action.Number,
    raw: Action.Raw,
  }[payload];
  return { action, weight, header: header.value, headerBits: header.bits, payloadBits };
}

/** The rows of the run classes. */
export function fastRunRows(table: CodeTable): FastRow[] {
  return table.runHeaders.map(({ value, bits }, payloadBits) => {
    return { action: Action.Run, weight: 0, header: value, headerBits: bits, payloadBits };
  });
}

/** The row that each prefix of `prefixBits` starts with. */
export function rowsByPrefix(table: CodeTable, prefixBits: number): FastRow[] {
  const rows = new Array<FastRow>(1 << prefixBits).fill(fastRow(undefined));
  for (const row of [...fastRunRows(table), ...table.rows.map(fastRow)]) {
    const spare = prefixBits - row.headerBits;
    rows.fill(row, row.header << spare, (row.header + 1) << spare);
  }
  return rows;
}
