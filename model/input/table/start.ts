// Where a table's data starts, and what the rows above it say about its columns.
import { NO_VALUE } from '../../delimiter/lists/integer-list.js';
import { shown } from '../../delimiter/lists/value-sink.js';
import { DataError } from '../../errors.js';
import { type InputOptions, joinWarnings, type Radix } from '../reading.js';
import { MAX_DIGITS } from '../text/digits.js';
import type { Field } from '../text/field.js';
import { headingDoubt } from '../text/list.js';
import type { Choice } from './choice.js';
import type { Row } from './rows.js';
import {
  columnCount,
  holdsValues,
  isComment,
  isCounting,
  isNumber,
  isRadixRow,
  isUnit,
  type Table,
  TIME_HEADING,
} from './table.js';

const RADIX_WORDS: [RegExp, Radix][] = [
  [/\bhex/i, 16],
  [/\bbin/i, 2],
  [/\boct/i, 8],
  [/signed|\bdec/i, 10],
];

export interface Start {
  line: number;
  headings?: Row;
  /** LiteScope's row below the headings. Its words are binary. */
  widths?: Row;
  /** The rows between the headings and the data. */
  between: Row[];
  warning?: string;
}

/** LiteScope ends its rows with a comma. Saved again by a spreadsheet, they have lost their zeros. */
function widthsDoubt(
  firstRow: Row,
  otherRows: Row[],
  numeric: number[],
): 'sure' | 'likely' | undefined {
  const [first, ...others] = [firstRow, ...otherRows].map((row) => ({
    ...row,
    cells: numeric.map((at) => row.cells[at] ?? ''),
  }));
  const widths = first.cells.map((cell) => (/^[1-9]\d{0,3}$/.test(cell) ? Number(cell) : 0));
  const fits = ({ cells }: Row): boolean =>
    cells.every((cell, at) => /^([01x]+|1\.\d+e\+\d+)$/i.test(cell) && cell.length <= widths[at]);
  if (others.length === 0 || !others.every(fits)) return undefined;
  const isFull = (at: number) => (row: Row) => row.cells[at].length === widths[at];
  const isExact = widths.every((_, at) => others.every(isFull(at)));
  if (
    /^[\d,]+,$/.test(first.text) &&
    /, ?$/.test(others[0].text) &&
    others[0].text.includes(', ')
  ) {
    return 'sure';
  }
  if (isExact && widths.some((width) => width > 3)) return 'sure';
  const shows = (width: number, at: number): boolean =>
    width > (isExact ? 1 : 3) && others.some(isFull(at));
  return widths.some(shows) ? 'likely' : undefined;
}

function belowHeadings(
  table: Table,
  headings: Row,
  indexes: number[],
  options: InputOptions,
): Start {
  const { above, rows, numeric } = table;
  const below = [...above, ...rows].filter(
    (row) => row.line > headings.line && !isComment(row, numeric),
  );
  const isData = (row: Row): boolean => {
    const cells = indexes.map((at) => row.cells[at] ?? '');
    if (cells.some((cell) => /^([+-]?\.?\d|#+$|[xzu]{2,}$)/i.test(cell) || NO_VALUE.test(cell))) {
      return true;
    }
    const isInBody = row.line >= rows[0].line;
    if (holdsValues(row, numeric)) return isInBody || !cells.every(isUnit);
    const hasNumber = numeric.some((at) => isNumber(row.cells[at]));
    if (isRadixRow(row)) return false;
    if (cells.every(isUnit)) return isInBody && hasNumber;
    return isInBody || hasNumber || holdsValues(row, indexes);
  };
  const first = below.findIndex(
    (row) => !(isRadixRow(row) && row.line < rows[0].line) && isData(row),
  );
  if (first < 0) throw new DataError('the column holds no numbers; check --column');
  const between = below.slice(0, first);
  const mayHaveWidths = first === 0 && (options.radix ?? 2) === 2;
  const widths = mayHaveWidths ? widthsDoubt(below[0], below.slice(1), numeric) : undefined;
  if (widths) {
    const doubt = `took line ${below[0].line} for LiteScope's widths; if it is data, give --radix 10`;
    const warning = widths === 'likely' ? doubt : undefined;
    return { line: below[0].line + 1, headings, widths: below[0], between, warning };
  }
  const odd = between.find(
    (row) =>
      !isRadixRow(row) &&
      (holdsValues(row, numeric) ||
        !row.cells.every((cell) => !cell || isUnit(cell) || isNumber(cell))),
  );
  const warning =
    odd && `took line ${odd.line} for units; if it is data, correct it, or give --radix`;
  return { line: below[first].line, headings, between, warning };
}

/** As columns that are headed by channel numbers or by years are. */
function isSequence({ cells }: Row): boolean {
  const numbers = cells.slice(cells[0] ? 0 : 1);
  return numbers.every((cell, at) => cell === String(Number(numbers[0]) + at));
}

/** An oscilloscope may name the channel in its preamble, above headings such as "Second,Value". */
function headingsFor(table: Table, choices: Choice[]): { headings?: Row; warning?: string } {
  const { headings: nearest, numeric } = table;
  const named = choices
    .flatMap(({ named }) => named ?? [])
    .sort((a, b) => b.line - a.line)
    .at(0);
  if (!named || !nearest || named.line >= nearest.line) return { headings: named ?? nearest };
  if (
    holdsValues(nearest, numeric) ||
    choices.some(({ index }) => isNumber(nearest.cells[index]))
  ) {
    return { headings: named };
  }
  if (nearest.cells.some((cell) => TIME_HEADING.test(cell))) return { headings: nearest };
  if (nearest.line === named.line + 1) return { headings: named };
  const warning = `took line ${nearest.line} as the headings, and not line ${named.line}; give --headings to choose`;
  return { headings: nearest, warning };
}

/** For a first row that could as well be the other of headings and data. */
function firstRowDoubt(
  table: Table,
  start: Start,
  choices: Choice[],
  isCsv: boolean,
): string | false {
  const { headings, line } = start;
  const { numeric, rows, above } = table;
  if (!headings) {
    const [first] = rows;
    const title = above.find((row) => row.line === line - 1 && holdsValues(row, numeric));
    if (title) return `took line ${title.line} for a title; give --headings 0 if it is data`;
    const isOdd = numeric.some(
      (at) => !isNumber(first.cells[at]) || /^[a-f]/i.test(first.cells[at]),
    );
    const mayCount = columnCount(table) > 1 ? isSequence(first) : isCsv && isCounting(first);
    return (isOdd || mayCount) && headingDoubt(line, 'data');
  }
  const isNamed = choices.some(({ named, heading }) => named && !isNumber(heading));
  const couldBeData =
    holdsValues(headings, numeric) ||
    choices.some(({ named, heading }) => !named && isNumber(heading)) ||
    (above.some((row) => row.line === headings.line - 1 && row.width === headings.width) &&
      choices.some(({ heading = '' }) => /(^|\s)\p{Nd}+$/u.test(heading)));
  const isKnown = choices.every(({ heading = '' }) => /^(adc|dac)$/i.test(heading));
  return couldBeData && !isNamed && !isKnown && headingDoubt(headings.line, 'headings');
}

export function startOf(
  table: Table,
  choices: Choice[],
  options: InputOptions,
  isCsv: boolean,
): Start {
  const indexes = choices.map(({ index }) => index);
  const { headings, warning } = headingsFor(table, choices);
  const start: Start = headings
    ? belowHeadings(table, headings, indexes, options)
    : { line: options.headings === 0 ? 1 : table.rows[0].line, between: [] };
  const doubt = options.headings === undefined && firstRowDoubt(table, start, choices, isCsv);
  return { ...start, warning: joinWarnings(doubt, warning, start.warning) };
}

function statedBits(heading = ''): number | undefined {
  const [, left, right] =
    /[[<(] *(\d{1,5}) *(?::|\.\.|downto) *(\d{1,5}) *[\]>)]$/i.exec(heading) ?? [];
  const bits = Math.abs(Number(left) - Number(right)) + 1;
  return bits <= MAX_DIGITS ? bits : undefined;
}

export function fieldOf(table: Table, start: Start, { index, heading }: Choice): Field {
  const column = {
    name: `column ${heading ? shown(heading) : index + 1}`,
    separator: table.separator,
  };
  if (start.widths) return { column, radix: 2, bits: Number(start.widths.cells[index]) };
  const radixWord = table.above.findLast(isRadixRow)?.cells[index] ?? '';
  const bits = statedBits(heading);
  const isIla = start.headings?.cells.some((cell) => /^sample in (buffer|window)$/i.test(cell));
  const isProbe = !/^(sample in (buffer|window)|trigger)$/i.test(heading ?? '');
  return {
    column,
    radix: RADIX_WORDS.find(([word]) => word.test(radixWord))?.[1],
    bits,
    signed: /signed/i.test(radixWord) ? !/unsigned/i.test(radixWord) : undefined,
    leansToHex: isIla && isProbe,
  };
}
