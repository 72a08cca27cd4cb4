// Finds the table in a CSV file: its separator, its first row of data, and the headings above.
import { CsvError, parse } from 'csv-parse/sync';
import { NO_VALUE } from '../../delimiter/lists/integer-list.js';
import { atLine } from './lines.js';

/** A decimal comma makes the comma the last resort of the marks. */
const SEPARATORS = ['\t', ';', '|', ',', ' ', ':'];
const SAMPLE_LINES = 300;
const SAMPLE_CHARACTERS = 1 << 16;
const DECIMAL = /^[+-]?(\d[\d.,]*|[.,]\d+)(e[+-]?\d+)?$/i;
const HEX = /^(0x)?[\da-fxz]+$/i;
const UNIT = /^([[(].*[\])]|seconds?|volts?|amperes?|sequence|[mµun]?[sVA])$/i;

export interface Row {
  /** Trimmed, and without the empty ones at the end. */
  cells: string[];
  /** With those. */
  width: number;
  line: number;
}

export interface Table {
  separator: string;
  /** The rows above the data, and the first of the data. */
  above: Row[];
  rows: Row[];
  headings?: Row;
  /** The columns that hold numbers. */
  numeric: number[];
  /** Whether nearly all the rows hold numbers there. */
  isRegular: boolean;
}

/** Each row that holds anything, but for comments. */
export function forEachRow(text: string, separator: string, visit: (row: Row) => void): void {
  try {
    parse(separator === ' ' ? text.replace(/[ \t]+/g, ' ').replace(/^ /gm, '') : text, {
      delimiter: separator,
      record_delimiter: '\n',
      relax_column_count: true,
      relax_quotes: true,
      on_record(record: string[], { lines }) {
        const cells = record.map((cell) => cell.trim().replace(/^"(.*)"$/, '$1'));
        while (cells.at(-1) === '') cells.pop();
        // The mark before NumPy's headings, "# a b", is no column.
        if (separator === ' ' && cells[0] === '#') cells.splice(0, 2, `# ${cells[1] ?? ''}`);
        if (cells.length > 0) visit({ cells, width: record.length, line: lines });
        return null;
      },
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw atLine(Number(error.lines), 'a quote before here is never closed; close or remove it');
  }
}

export function isComment({ cells: [first] }: Row): boolean {
  return /^(#|\/\/)/.test(first) && !NO_VALUE.test(first);
}

/** Vivado's row below the headings: "Radix - UNSIGNED,UNSIGNED,HEX". */
export function isRadixRow({ cells }: Row): boolean {
  const isRadix = /^(radix\W*)?(hex|binary|octal|(un)?signed|decimal|ascii|bin|dec|oct)?$/i;
  return /^radix\b/i.test(cells[0]) || cells.every((cell) => isRadix.test(cell));
}

function isNumber(cell = ''): boolean {
  return DECIMAL.test(cell) || (HEX.test(cell) && /^\d/.test(cell));
}

/** Whether a cell can be a number of its column. "ADC" and "D0" are hex, but mostly headings. */
export function isValue(cell = '', model = ''): boolean {
  const isHexLikeModel =
    HEX.test(cell) && cell.length === model.length && !/^[1-9]\d*$|^0$/.test(model);
  return isNumber(cell) || NO_VALUE.test(cell) || (isHexLikeModel && HEX.test(model));
}

function sampleRows(text: string, separator: string): Row[] {
  const rows: Row[] = [];
  try {
    forEachRow(text, separator, (row) => rows.push(row));
  } catch {
    // The sample may end inside a quote. A quote that is never closed shows when all is read.
  }
  return rows.filter(({ cells }) => !/^sep=.?$/i.test(cells[0]));
}

function headingsOf(above: Row[], numeric: number[]): Row | undefined {
  const [nearest, next] = above.filter((row) => !isRadixRow(row)).reverse();
  const namesAll = (row?: Row): boolean => row !== undefined && row.cells.length > numeric.at(-1)!;
  const isUnits = nearest && numeric.every((column) => UNIT.test(nearest.cells[column] ?? ''));
  return [isUnits && next?.line === nearest.line - 1 ? next : undefined, nearest].find(namesAll);
}

/** A typical row and its columns of numbers. The last rows are past any preamble. */
function modelOf(rows: Row[]): { model?: Row; numeric: number[] } {
  const last = rows
    .filter((row) => !isComment(row))
    .slice(-3)
    .reverse();
  const numbersIn = ({ cells }: Row): number => cells.filter(isNumber).length;
  // The very last may be a footer, or have a hole.
  const model = last.toSorted((a, b) => numbersIn(b) - numbersIn(a)).at(0);
  const isNumeric = (cell: string, column: number): boolean =>
    isNumber(cell) ||
    (cell.length > 1 && last.slice(0, 2).every(({ cells }) => HEX.test(cells[column] ?? '')));
  return {
    model,
    numeric: model?.cells.flatMap((cell, at) => (isNumeric(cell, at) ? [at] : [])) ?? [],
  };
}

function tableOf(all: Row[], separator: string): Table | undefined {
  const { model, numeric } = modelOf(all);
  if (!model || numeric.length === 0) return undefined;
  const [anchor] = numeric;
  const isData = (row: Row, index: number): boolean => {
    const holdsValue = (column: number): boolean => isValue(row.cells[column], model.cells[column]);
    // A title may be a lone number, and pandas leaves the heading of its index empty.
    const mayBeTitle =
      index === 0 && (!row.cells[anchor] || (row.width === 1 && numeric.length > 1));
    if (mayBeTitle || isComment(row)) return false;
    if (row.cells[anchor]) return holdsValue(anchor);
    return numeric.some(holdsValue) && numeric.every((at) => !row.cells[at] || holdsValue(at));
  };
  const start = all.findIndex(isData);
  if (start < 0) return undefined;
  // Between blanks, "Time (s)" is two cells, and would shift the headings behind it.
  const isAligned = ({ cells }: Row): boolean =>
    separator !== ' ' || cells.length === model.cells.length;
  const above = all.slice(0, start).filter(isAligned);
  const rows = all.slice(start).filter((row) => !isComment(row));
  const regular = rows.filter(
    ({ cells }) => isNumber(cells[anchor]) || HEX.test(cells[anchor] ?? ''),
  );
  const isRegular = regular.length >= Math.max(0.75 * rows.length, start / 32);
  return { separator, above, rows, headings: headingsOf(above, numeric), numeric, isRegular };
}

/** How many columns hold anything. */
export function columnCount({ rows, headings }: Table): number {
  return Math.max(headings?.cells.length ?? 0, ...rows.map(({ cells }) => cells.length));
}

/** Whether the separator splits most of the rows. Blanks and colons split prose too, so they must split all. */
function isSplit({ rows, separator, headings }: Table): boolean {
  if (separator !== ' ' && separator !== ':') {
    return 2 * rows.filter(({ width }) => width > 1).length > rows.length;
  }
  const count = (headings ?? rows[0]).cells.length;
  const isEven = rows.every(({ cells }) => cells.length === rows[0].cells.length);
  return count > 1 && isEven && rows[0].cells.length > 1;
}

export function findTable(text: string): Table | undefined {
  const lines = text.slice(0, SAMPLE_CHARACTERS).split('\n');
  if (text.length > SAMPLE_CHARACTERS) lines.pop();
  const sample = lines.slice(0, SAMPLE_LINES).join('\n');
  const tableBy = (separator: string): Table | undefined =>
    tableOf(sampleRows(sample, separator), separator);
  const stated = /^"?sep=([^"\n])"?[,;\t]*\n/i.exec(sample)?.[1];
  if (stated) return tableBy(stated);
  for (const separator of SEPARATORS.filter((mark) => sample.includes(mark))) {
    const table = tableBy(separator);
    if (table && isSplit(table)) return table;
  }
  return tableBy(',');
}
