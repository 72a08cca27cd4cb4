// A table's column of times. Logic analysers often save only the rows in which something changes.
import { shown } from '../../delimiter/lists/value-sink.js';
import { DataError } from '../../errors.js';
import { realOf, withoutUnit } from '../text/spellings.js';
import type { Start } from './start.js';
import { type Table, TIME_HEADING } from './table.js';

const UNITS: [RegExp, number][] = [
  [/(?<![a-z])ps\b/i, 1e-12],
  [/(?<![a-z])(ns\b|nanosec)/i, 1e-9],
  [/(?<![a-z])([uµμ]s\b|microsec)/i, 1e-6],
  [/(?<![a-z])(ms\b|millisec)/i, 1e-3],
];
/** Rounding and jitter stay below this ratio of the longest step to the shortest. */
const MOST_EVEN_RATIO = 1.6;

export interface TimeColumn {
  index: number;
  /** Its unit, in seconds. */
  unit: number;
}

/** For a first column that rises, under a heading that hints at time, or in fractions under none. */
function mayBeTimes(cells: string[], heading?: string): boolean {
  const isHinted = heading
    ? /time|sample|tick|cycle|^(ns|us|ms|s)$/i.test(heading)
    : cells.some((cell) => timeOf(cell) % 1 !== 0);
  return isHinted && cells.every((cell, at) => at === 0 || timeOf(cell) > timeOf(cells[at - 1]));
}

export function timeColumnOf(
  table: Table,
  { headings, between, line }: Start,
  taken: number[],
): TimeColumn | undefined {
  const headed = headings?.cells.findIndex((cell) => TIME_HEADING.test(cell)) ?? -1;
  const firstCells = table.rows.filter((row) => row.line >= line).map(({ cells }) => cells[0]);
  const index = headed < 0 && mayBeTimes(firstCells, headings?.cells[0]) ? 0 : headed;
  if (index < 0 || taken.includes(index)) return undefined;
  const words = [headings, ...between].map((row) => row?.cells[index]).join(' ');
  return { index, unit: UNITS.find(([unit]) => unit.test(words))?.[1] ?? 1 };
}

export function requireTimes(column?: TimeColumn): TimeColumn {
  if (column) return column;
  throw new DataError('it has no column headed as a time; leave out --sample-rate');
}

/** A number, or a date and a time of day; else NaN. */
export function timeOf(cell = ''): number {
  const time = cell === '' ? NaN : Number(cell);
  if (!Number.isNaN(time)) return time;
  const [, date = '1970-01-01', clock, fraction = ''] =
    /^(?:(\d{4}-\d\d-\d\d)[T ])?(\d\d:\d\d:\d\d)(\.\d+)?/.exec(cell) ?? [];
  if (!clock) return cell === '' ? NaN : Number(withoutUnit(cell).replace(',', '.'));
  // Counted from 1970, nanoseconds would be rounded away.
  return ((Date.parse(`${date}T${clock}Z`) / 1000) % 2 ** 24) + Number(`0${fraction}`);
}

export function noTime(cell = ''): string {
  return `${shown(cell)} is no time after the last; correct it, or leave out --sample-rate`;
}

/** Watches whether the times go in even steps. */
export class Pace {
  unevenLine?: number;
  private last = NaN;
  private shortest = Infinity;
  private longest = 0;
  /** The last printed digit of the times that were looked at. */
  private resolution = 0;

  add(cell: string, line: number): void {
    const time = timeOf(cell);
    const step = Math.abs(time - this.last);
    this.last = time;
    if (!(step < this.shortest || step > this.longest)) return;
    if (step < this.shortest) this.shortest = step;
    if (step > this.longest) this.longest = step;
    const decimals = realOf(cell)?.decimals ?? /\.(\d+)/.exec(cell)?.[1].length ?? 0;
    this.resolution = Math.max(this.resolution, 10 ** -decimals);
    // Times that are printed too coarsely repeat, and then go up by one digit.
    const most = this.shortest > 0 ? MOST_EVEN_RATIO * this.shortest : 1.01 * this.resolution;
    if (this.longest > most) this.unevenLine = line;
  }
}
