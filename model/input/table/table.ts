// Finds the table in a CSV file: its separator, its first row of data, and the headings above.
import { NO_VALUE } from '../../delimiter/lists/integer-list.js';
import type { InputOptions } from '../reading.js';
import { TRUTH, withoutUnit } from '../text/spellings.js';
import { forEachRow, type Row } from './rows.js';

/** A decimal comma makes the comma the last resort of the marks. */
const SEPARATORS = ['\t', ';', '|', ',', ' ', ':'];
const SAMPLE_LINES = 300;
const DECIMAL = /^[+−-]?(\d[\d.,]*|[.,]\d+)(e[+-]?\d+)?$/i;
const HEX = /^(0x|\d*'h|=")?[\da-fxz][\da-fxz_]*[h"]?$/i;
const COMMENT_MARK = /^(#|\/\/|; )\s*/;
const UNIT =
  /^([[(].*[\])]|(second|volt|ampere|amp|count|code|sample|value)s?|sequence|sec|lsb|dB[mV]?|[kM]?Hz|[mµμun]?[sVA]|[-=]+)$/i;
export const TIME_HEADING =
  /^(# *)?(t|x-axis|zeit|(nano|micro|milli)?seconds?|time ?(stamp)?)(?![a-z])/i;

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

/** Whether it opens as a comment does. It may still hold data. */
export function isMarked({ cells: [first] }: Row): boolean {
  return COMMENT_MARK.test(first) && !NO_VALUE.test(first);
}

/** Vivado's row below the headings: "Radix - UNSIGNED,UNSIGNED,HEX". */
export function isRadixRow({ cells }: Row): boolean {
  const isRadix = /^(radix\W*)?(hex|binary|octal|(un)?signed|decimal|ascii|bin|dec|oct)?$/i;
  return /^radix\b/i.test(cells[0]) || cells.every((cell) => isRadix.test(cell));
}

export function isUnit(cell = ''): boolean {
  return UNIT.test(unmarked(cell));
}

export function isNumber(cell = ''): boolean {
  return (
    DECIMAL.test(withoutUnit(cell)) || TRUTH.test(cell) || (HEX.test(cell) && /^[\d'=]/.test(cell))
  );
}

function unmarked(cell = ''): string {
  return NO_VALUE.test(cell) ? cell : cell.replace(COMMENT_MARK, '');
}

/** A comment that has a number where the data has them, or cells and no prose, is a row. */
export function isComment(row: Row, numeric: number[]): boolean {
  if (!isMarked(row) || numeric.some((at) => isNumber(unmarked(row.cells[at])))) return false;
  return (
    row.width === 1 ||
    row.width <= Math.max(...numeric) ||
    row.cells.some((cell) => /\s/.test(cell))
  );
}

/** Whether a row could be data, if its letters are hex. */
export function holdsValues({ cells }: Row, numeric: number[]): boolean {
  const filled = numeric.map((at) => unmarked(cells[at])).filter(Boolean);
  const isValue = (cell: string): boolean => isNumber(cell) || /^[\da-f]+$/i.test(cell);
  return filled.length > 0 && filled.every(isValue);
}

/** What pandas calls columns that have no names: 0, 1 and so on, after an empty cell for its index. */
export function isCounting({ cells }: Row): boolean {
  return cells.slice(cells[0] ? 0 : 1).every((cell, at) => cell === String(at));
}

/** Whether a cell can be a number of its column. "ADC" and "D0" are hex, but mostly headings. */
function isValue(cell = '', model = ''): boolean {
  const isHexLikeModel =
    HEX.test(cell) && cell.length === model.length && !/^[1-9]\d*$|^0$/.test(model);
  return isNumber(cell) || NO_VALUE.test(cell) || (isHexLikeModel && HEX.test(model));
}

function sampleRows(text: string, separator: string): Row[] {
  const rows: Row[] = [];
  forEachRow(Buffer.from(text), separator, Infinity, (row) => rows.push(row));
  return rows.filter(({ cells }) => cells.length > 0 && !/^sep=.?$/i.test(cells[0]));
}

function headingsOf(above: Row[], numeric: number[]): Row | undefined {
  const [nearest, next] = above.filter((row) => !isRadixRow(row)).reverse();
  const namesAll = (row?: Row): boolean => row !== undefined && row.cells.length > numeric.at(-1)!;
  const isUnits = nearest && numeric.every((column) => isUnit(nearest.cells[column]));
  // Above "Second,Volt" may stand a preamble's "Scale,2", or headings such as "x-axis,1".
  const isTimed = (row: Row): boolean => TIME_HEADING.test(row.cells[0]);
  const isAbove = next && next.line === nearest.line - 1 && (next.width > 1 || nearest.width === 1);
  const isSetting = next && isTimed(nearest) && !isTimed(next) && next.cells.some(isNumber);
  return [isUnits && isAbove && !isSetting ? next : undefined, nearest].find(namesAll);
}

/** A typical row and its columns of numbers. The last rows are past any preamble. */
function modelOf(rows: Row[], isHex: boolean): { model?: Row; numeric: number[] } {
  const plain = rows.filter((row) => !isMarked(row));
  const hasNumbers = (some: Row[]): boolean => some.some(({ cells }) => cells.some(isNumber));
  const last = (hasNumbers(plain) || !hasNumbers(rows) ? plain : rows).slice(-3).reverse();
  const numbersIn = ({ cells }: Row): number => cells.filter(isNumber).length;
  // The very last may be a footer, or have a hole.
  const model = last.toSorted((a, b) => numbersIn(b) - numbersIn(a)).at(0);
  const isNumeric = (cell: string, column: number): boolean =>
    isNumber(cell) ||
    (cell.length > Number(!isHex) &&
      last.slice(0, 2).every(({ cells }) => HEX.test(cells[column] ?? '')));
  return {
    model,
    numeric: model?.cells.flatMap((cell, at) => (isNumeric(cell, at) ? [at] : [])) ?? [],
  };
}

/** Whether a word that opens with a letter is like the others of its column. */
function fitsAsHex(word: string, others: string[], isHex: boolean): boolean {
  const isEven = others.every(({ length }) => length === others[0].length);
  const showsHex = isHex || others.some((other) => /^0\w+$|^\d*[a-f][\da-f]*$/i.test(other));
  const { length } = others[0];
  const fits = !isEven || word.length === length || (isHex && word.length < length);
  if (others.every((other) => /^0x/i.test(other))) return false;
  return showsHex && fits && !/^(adc|dac)$/i.test(word);
}

function firstDataIndex(all: Row[], model: Row, numeric: number[], isHex: boolean): number {
  const [anchor] = numeric;
  const headsIndex = (index: number): boolean =>
    !all[index].cells[0] && (isCounting(all[index]) || all[index + 1]?.cells[0] === '0');
  const isData = (row: Row, index: number): boolean => {
    const holdsValue = (column: number): boolean => isValue(row.cells[column], model.cells[column]);
    // A title may be a lone number, and pandas leaves the heading of its index empty.
    const mayBeTitle =
      index === 0 && (!row.cells[anchor] || (row.width === 1 && numeric.length > 1));
    if (mayBeTitle || isMarked(row)) return false;
    if (row.cells[anchor]) return holdsValue(anchor);
    return numeric.some(holdsValue) && numeric.every((at) => !row.cells[at] || holdsValue(at));
  };
  let start = all.findIndex(isData);
  if (start < 0) start = all.findLastIndex((row) => holdsValues(row, numeric));
  const below = all.slice(start).filter((row) => !isMarked(row));
  /** For a row that is less plainly data, just above those that are. */
  const belongsBelow = (index: number): boolean => {
    const row = all[index];
    if (!holdsValues(row, numeric) || row.cells.length <= numeric.at(-1)!) return false;
    const hasHeadings = index > 0 && all[index - 1].cells.length > numeric.at(-1)!;
    if (isMarked(row) ? !hasHeadings || isComment(row, numeric) : headsIndex(index)) return false;
    const lettered = numeric.filter((at) => /^[a-f]/i.test(row.cells[at]));
    const fits = (at: number): boolean =>
      below.length > 0 &&
      fitsAsHex(
        row.cells[at],
        below.map(({ cells }) => cells[at] ?? ''),
        isHex,
      );
    const isUnderHeadings = hasHeadings && (isHex || lettered.length < numeric.length);
    return lettered.every(fits) || (isUnderHeadings && !/^(adc|dac)$/i.test(row.cells[anchor]));
  };
  while (start > 0 && belongsBelow(start - 1)) start--;
  return start;
}

function tableOf(all: Row[], separator: string, options: InputOptions): Table | undefined {
  const { headings: told, radix } = options;
  const body = all.filter(({ line }) => line > (told ?? 0));
  const { model, numeric } = modelOf(body, radix === 16);
  if (!model || numeric.length === 0) return undefined;
  const [anchor] = numeric;
  const start =
    told === undefined
      ? firstDataIndex(all, model, numeric, radix === 16)
      : all.findIndex((row) => row.line > told && holdsValues(row, numeric));
  if (start < 0) return undefined;
  // Between blanks, "Time (s)" is two cells, and would shift the headings behind it.
  const isAligned = ({ cells }: Row): boolean =>
    separator !== ' ' || cells.length === model.cells.length;
  const above = all.slice(0, start).filter(isAligned);
  const rows = all.slice(start).filter((row) => !isComment(row, numeric));
  if (rows.length === 0) return undefined;
  const regular = rows.filter(
    ({ cells }) => isNumber(unmarked(cells[anchor])) || HEX.test(cells[anchor] ?? ''),
  );
  const isRegular = regular.length >= Math.max(0.75 * rows.length, start / 32);
  const headings =
    told === undefined ? headingsOf(above, numeric) : all.find(({ line }) => line === told);
  return { separator, above, rows, headings, numeric, isRegular };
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

/** `head` is the start of the file, in whole lines. */
export function findTable(head: string, options: InputOptions): Table | undefined {
  const sample = head.split('\n', SAMPLE_LINES + (options.headings ?? 0)).join('\n');
  const tableBy = (separator: string): Table | undefined =>
    tableOf(sampleRows(sample, separator), separator, options);
  const stated = /^"?sep=([^"\n])"?[,;\t]*\n/i.exec(sample)?.[1];
  if (stated) return tableBy(stated);
  for (const separator of SEPARATORS.filter((mark) => sample.includes(mark))) {
    const table = tableBy(separator);
    if (table && isSplit(table)) return table;
  }
  return tableBy(',');
}
