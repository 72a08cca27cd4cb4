// A table's column, by its heading or its number.
import { shown } from '../../delimiter/lists/value-sink.js';
import { DataError } from '../../errors.js';
import { listed, numberedIndex } from '../names.js';
import { columnsOf, Doubt, type InputOptions } from '../reading.js';
import type { Row } from './rows.js';
import { columnCount, type Table } from './table.js';

export interface Choice {
  index: number;
  heading?: string;
  /** The row in which the user's name was found. */
  named?: Row;
}

function choices(table: Table): string {
  const names = table.headings?.cells.filter(Boolean) ?? [];
  const numbers = `a number from 1 to ${columnCount(table)}`;
  return names.length > 0 ? `${listed(names)}, or ${numbers}` : numbers;
}

const withoutTail = (heading: string): string => heading.replace(/[[(<][^[(<]*$/, '').trim();

/** From strict to loose: as written, in any case, and without a signal's path, bits or unit. */
const HEADING_FORMS: ((heading: string) => string)[] = [
  (heading) => heading,
  (heading) => heading.replace(/^#\s*/, '').normalize().toLowerCase(),
  (heading) => withoutTail(heading).toLowerCase(),
  (heading) => heading.split('/').at(-1)!.trim().toLowerCase(),
  (heading) => withoutTail(heading).split('/').at(-1)!.trim().toLowerCase(),
];

/** sigrok heads each column with its kind, and has the names in a comment. */
export function withSigrokNames(table: Table, head: string): Table {
  const names = /^; Channels \(\d+\/\d+\): (.*)/m.exec(head)?.[1].split(', ');
  const { headings } = table;
  if (!names || !headings?.cells.includes('logic') || names.length > headings.cells.length) {
    return table;
  }
  const cells = [...headings.cells.slice(0, headings.cells.length - names.length), ...names];
  return { ...table, headings: { ...headings, cells } };
}

export function chooseColumn(table: Table, column: string, flag: string, isTold: boolean): Choice {
  const { above, rows, headings } = table;
  const isNumber = /^\d+$/.test(column);
  // A heading such as "ADC" may have passed for a value, and a preamble for the first rows.
  const others = isNumber || isTold ? [] : [above.toReversed(), rows];
  const candidates = [headings ?? [], ...others].flat();
  for (const [looseness, form] of HEADING_FORMS.entries()) {
    const wanted = looseness === 0 ? column.trim() : column.trim().normalize().toLowerCase();
    for (const named of looseness === 0 ? candidates : candidates.slice(0, above.length + 2)) {
      const found = [...named.cells.keys()].filter(
        (at) => wanted && form(named.cells[at]) === wanted,
      );
      if (found.length === 1) return { index: found[0], heading: named.cells[found[0]], named };
      if (found.length > 1) {
        const numbers = found.slice(0, 12).map((at) => at + 1);
        throw new Doubt(
          `several columns are called ${shown(column)}; give ${flag} ${numbers.join(' or ')}`,
        );
      }
    }
  }
  const index = numberedIndex(column, columnCount(table));
  if (index !== undefined) return { index, heading: headings?.cells[index] };
  throw new DataError(`it has no column ${shown(column)}; give ${flag} ${choices(table)}`);
}

export function chooseColumns(table: Table, options: InputOptions): Choice[] {
  const columns = columnsOf(options);
  if (columns.length === 0 && columnCount(table) > 1) {
    throw new Doubt(`it is a table; choose a column with --column: ${choices(table)}`);
  }
  if (columns.length === 0) return [{ index: 0, heading: table.headings?.cells[0] }];
  return columns.map((column) =>
    chooseColumn(table, column, '--column', options.headings !== undefined),
  );
}

/** A number that no column has, such as 0, can only be a heading, as pandas gives them. */
export function headingsByNumber(table: Table, options: InputOptions): number | undefined {
  const [first] = table.rows;
  const isHeading = (column: string): boolean =>
    /^\d+$/.test(column) &&
    first.cells.includes(column) &&
    numberedIndex(column, columnCount(table)) === undefined;
  const isMeant = !table.headings && columnsOf(options).some(isHeading);
  return isMeant && options.headings === undefined ? first.line : undefined;
}
