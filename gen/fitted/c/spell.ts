// Spells C's constants and tables.
import { span } from '../../../model/arithmetic.js';
import type { CodeSymbol } from '../../../model/fitted/frame/code.js';

/** What the C reader's window is sure to hold. */
export const WINDOW_BITS = 24;

export interface CTable {
  type: string;
  length: number;
  lines: string[];
}

/** A line of an array of structs. */
export interface CRow {
  fields: string;
  comment: string;
}

export function cHex(value: number, bits = 0): string {
  return `0x${(value >>> 0).toString(16).padStart(bits / 4, '0')}`;
}

export function cTable(bits: number, entries: (number | string)[], perLine = 16): CTable {
  const texts = entries.map(String);
  const width = Math.max(...texts.map(({ length }) => length));
  const lines = span(0, Math.ceil(texts.length / perLine) - 1).map((line) =>
    texts
      .slice(line * perLine, (line + 1) * perLine)
      .map((text) => `${text.padStart(width)},`)
      .join(' '),
  );
  return { type: `uint${bits}_t`, length: texts.length, lines };
}

export function describeSymbol(symbol: CodeSymbol): string {
  const { value, bits } = symbol.header;
  return `${value.toString(2).padStart(bits, '0')}: ${symbol.label}`;
}

/** Lines the fields of all rows up in columns. */
export function cRows(rows: { fields: (number | string)[]; comment: string }[]): CRow[] {
  const width = (column: number): number =>
    Math.max(...rows.map(({ fields }) => String(fields[column]).length));
  return rows.map(({ fields, comment }) => ({
    fields: fields.map((field, column) => String(field).padStart(width(column))).join(', '),
    comment,
  }));
}
