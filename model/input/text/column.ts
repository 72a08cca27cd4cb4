// One column of a table, chosen by its heading or its number.
import { NO_VALUE, wholeDigits } from '../../delimiter/lists/integer-list.js';
import { shown } from '../../delimiter/lists/value-sink.js';
import { DataError } from '../../errors.js';
import { Doubt, type Radix } from '../reading.js';
import { MAX_DIGITS } from './digits.js';
import { atLine, forEachLine } from './lines.js';
import type { Numerals } from './numerals.js';
import {
  columnCount,
  findTable,
  forEachRow,
  isComment,
  isRadixRow,
  type Row,
  type Table,
} from './table.js';

const LISTED_HEADINGS = 12;
const CELLS_PER_PAGE = 1 << 16;
/** From here on a spreadsheet drops digits, and writes 1.23457E+11. */
const LEAST_ROUNDED = 1e11;
const RADIX_WORDS: [RegExp, Radix][] = [
  [/\bhex/i, 16],
  [/\bbin/i, 2],
  [/\boct/i, 8],
  [/signed|\bdec/i, 10],
];

interface Choice {
  index: number;
  heading?: string;
  /** The row that names the column. */
  named?: Row;
}

function choices(table: Table): string {
  const names = table.headings?.cells.filter(Boolean).map(shown) ?? [];
  const more = names.length > LISTED_HEADINGS ? ', ...' : '';
  const numbers = `a number from 1 to ${columnCount(table)}`;
  return names.length > 0
    ? `${names.slice(0, LISTED_HEADINGS).join(', ')}${more}, or ${numbers}`
    : numbers;
}

export function columnDoubt(table: Table): Doubt {
  return new Doubt(`it is a table; choose a column with --column: ${choices(table)}`);
}

/** From strict to loose: as written, in any case, and without a signal's path, bits or unit. */
const HEADING_FORMS: ((heading: string) => string)[] = [
  (heading) => heading,
  (heading) => heading.replace(/^#\s*/, '').normalize().toLowerCase(),
  (heading) =>
    heading
      .replace(/[[(][^[(]*$/, '')
      .trim()
      .toLowerCase(),
  (heading) =>
    heading
      .replace(/[[(][^[(]*$/, '')
      .split('/')
      .at(-1)!
      .trim()
      .toLowerCase(),
];

function chooseColumn(table: Table, column?: string): Choice {
  const { above, rows, headings } = table;
  const numbered = (index: number): Choice => ({
    index,
    heading: headings?.cells[index],
    named: headings,
  });
  if (column === undefined) {
    if (columnCount(table) > 1) throw columnDoubt(table);
    return numbered(0);
  }
  const isNumber = /^\d+$/.test(column);
  // A heading such as "ADC" may have passed for a value, and a preamble for the first rows.
  const candidates = isNumber
    ? [headings ?? []].flat()
    : [headings ?? [], above.toReversed(), rows].flat();
  for (const [looseness, form] of HEADING_FORMS.entries()) {
    const wanted = looseness === 0 ? column.trim() : column.trim().normalize().toLowerCase();
    for (const named of looseness === 0 ? candidates : candidates.slice(0, above.length + 2)) {
      const found = [...named.cells.keys()].filter(
        (at) => wanted && form(named.cells[at]) === wanted,
      );
      if (found.length === 1) return { index: found[0], heading: named.cells[found[0]], named };
      if (found.length > 1) {
        const numbers = found
          .slice(0, LISTED_HEADINGS)
          .map((at) => at + 1)
          .join(' or ');
        throw new Doubt(`several columns are called ${shown(column)}; give --column ${numbers}`);
      }
    }
  }
  if (isNumber && Number(column) >= 1 && Number(column) <= columnCount(table))
    return numbered(Number(column) - 1);
  throw new DataError(`it has no column ${shown(column)}; give --column ${choices(table)}`);
}

/** The line of the first row of data. A row of units may stand before it, but no damaged value. */
function firstLine({ above, rows, headings }: Table, { index, named = headings }: Choice): number {
  const below = [...above, ...rows].filter(
    (row) => named && row.line > named.line && !isComment(row),
  );
  const isData = (row: Row): boolean => {
    const cell = row.cells[index] ?? '';
    return (
      /^[+-]?\d/.test(cell) || NO_VALUE.test(cell) || (row.line >= rows[0].line && !isRadixRow(row))
    );
  };
  return named ? (below.find(isData)?.line ?? Infinity) : rows[0].line;
}

/** The column's cells, one for each line of the file, in pages: an array of them would not fit. */
function cellPages(text: string, table: Table, choice: Choice, start: number): string[] {
  const [anchor] = table.numeric;
  const most = Math.max(choice.named?.cells.length ?? 0, choice.named ? 0 : columnCount(table));
  const pages: string[] = [];
  let page: string[] = [];
  const add = (cell: string): void => {
    if (page.push(cell) < CELLS_PER_PAGE) return;
    pages.push(page.join('\n'));
    page = [];
  };
  forEachRow(text, table.separator, (row) => {
    const { cells, line } = row;
    if (line < start || isComment(row)) return;
    const [cell, label = ''] = [cells[choice.index], cells[anchor]];
    if (!cell) throw atLine(line, 'the cell is empty; fill it in, or remove the row');
    if (cells.length > most) {
      throw atLine(
        line,
        `the row has ${cells.length} cells for ${most} columns; quote those that hold a separator`,
      );
    }
    if (anchor !== choice.index && /^\p{L}*[g-w]/iu.test(label) && !NO_VALUE.test(label)) {
      throw atLine(line, `${shown(label)} is no row of data; remove it`);
    }
    while (pages.length * CELLS_PER_PAGE + page.length < line - 1) add('');
    add(cell.replaceAll('\n', ' '));
  });
  return [...pages, page.join('\n')];
}

function statedBits(heading = ''): number | undefined {
  const [, left, right] = /\[(\d{1,5}):(\d{1,5})\]$/.exec(heading) ?? [];
  const bits = Math.abs(Number(left) - Number(right)) + 1;
  return bits <= MAX_DIGITS ? bits : undefined;
}

/** The digits of 12.0, 12,0 and 1.2E+01. Anything else stays as it is. */
function wholeCell(cell: string, marksAreDecimal: boolean): string {
  if (!/[.,_−]|e[+-]/i.test(cell)) return cell;
  const number = cell
    .replace(',', '.')
    .replace('−', '-')
    .replace(/^\+|(?<=\w)_/g, '');
  const value = /e[+-]/i.test(number) ? Number(number) : NaN;
  if (Number.isInteger(value) && Math.abs(value) < LEAST_ROUNDED) return String(value);
  const digits = wholeDigits(marksAreDecimal ? number.replace(/\.000$/, '') : number);
  return digits ?? (/^\w+$/.test(number) ? number : cell);
}

export function columnNumerals(text: string, column?: string): Numerals {
  const table = findTable(text);
  if (!table) throw new DataError('it has no column of numbers; check the file, and --as');
  const choice = chooseColumn(table, column);
  const start = firstLine(table, choice);
  if (start === Infinity) throw new DataError('the column holds no numbers; check --column');
  const pages = cellPages(text, table, choice, start);
  const radixWord = table.above.findLast(isRadixRow)?.cells[choice.index] ?? '';
  const radix = RADIX_WORDS.find(([word]) => word.test(radixWord))?.[1];
  // 1.000 is also a thousand, but 0.000 and 1024.000 show what the mark means.
  const marksAreDecimal = pages.some((page) => /^[+-]?(0|\d{4,})[.,]000$/m.test(page));
  const name = choice.heading ? shown(choice.heading) : choice.index + 1;
  return {
    what: `column ${name} of a table from line ${start} on`,
    radix,
    bits: statedBits(choice.heading),
    signed: /signed/i.test(radixWord) ? !/unsigned/i.test(radixWord) : undefined,
    channels: 1,
    scan(visit) {
      let address = 0;
      for (const [number, page] of pages.entries()) {
        forEachLine(page, (cell, line) => {
          const problem = cell && visit(wholeCell(cell, marksAreDecimal), address++);
          if (problem) throw atLine(number * CELLS_PER_PAGE + line, problem);
        });
      }
    },
  };
}
