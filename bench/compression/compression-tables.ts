import { SIDES } from '../../gen/design.js';
import type { Column } from '../../tools/terminal/table.js';
import { describeProfile } from '../support/cores.js';
import { isText } from '../support/corpus.js';
import { markdownTable, slashed } from '../support/figures-page.js';
import {
  type Contender,
  inPercent,
  type PairRuns,
  PARALLEL,
  type SideRun,
  sizesOf,
  TUNED,
} from './compression-runs.js';

const NAME: Column<{ name: string }> = { title: 'data', cell: ({ name }) => name, left: true };

export function sizeTable(pairs: PairRuns[]): string {
  const sizes = Object.keys(sizesOf(pairs[0])).map((title): Column<PairRuns> => ({
    title,
    cell: (pair) => sizesOf(pair)[title].toFixed(1),
  }));
  const special = ({ special, bytes }: PairRuns): string =>
    Object.entries(inPercent(special, bytes))
      .map(([peer, size]) => `${peer} ${size.toFixed(1)}`)
      .join(', ');
  return markdownTable([NAME, ...sizes, { title: 'others', cell: special, left: true }], pairs);
}

type Measure = (run: SideRun) => number | undefined;

/** The least of a measure over some pairs, for each side; empty where none has it. */
function leastOf(pairs: PairRuns[], { title }: Contender, measure: Measure, digits = 0): string {
  const figures = SIDES.map((side) => {
    const found = pairs.flatMap(({ cores }) => {
      const run = cores[title]?.[side];
      return (run && measure(run)) ?? [];
    });
    return found.length > 0 ? Math.min(...found) : undefined;
  });
  return figures.some((figure) => figure !== undefined) ? slashed(figures, digits) : '';
}

export function coreTable(pairs: PairRuns[]): string {
  const cost = (title: string, key: 'cells' | 'rams'): Column<PairRuns> => ({
    title,
    cell: (pair) => leastOf([pair], PARALLEL, (run) => run.cost?.[key]),
  });
  return markdownTable<PairRuns>(
    [
      NAME,
      { title: 'n/K/taps', cell: ({ profile }) => describeProfile(profile) },
      cost('cells', 'cells'),
      cost('RAMs', 'rams'),
    ],
    pairs.filter((pair) => !isText(pair)),
  );
}

interface RateRow {
  name: string;
  pairs: PairRuns[];
  rate: 'bytesPerClock' | 'randomBytesPerClock';
}

/** A row for each pair, then one for the slowest of the cores for bits on random input. */
function tableOfRates(
  pairs: PairRuns[],
  contenders: Contender[],
  scaled: (rate: number, run: SideRun) => number | undefined,
): string {
  const shown = pairs.filter((pair) => !isText(pair));
  const bits = shown.filter(({ profile }) => profile.kind === 'bits');
  const rows = shown.map((pair): RateRow => ({ ...pair, pairs: [pair], rate: 'bytesPerClock' }));
  if (bits.length > 0) rows.push({ name: 'random', pairs: bits, rate: 'randomBytesPerClock' });
  const columns = contenders.map((contender): Column<RateRow> => ({
    title: contender.title,
    cell: (row) => leastOf(row.pairs, contender, (run) => scaled(run[row.rate], run), 1),
  }));
  return markdownTable<RateRow>([NAME, ...columns], rows);
}

export function rateTable(pairs: PairRuns[], contenders: Contender[]): string {
  const fitted = contenders.filter((contender) => contender !== TUNED);
  return tableOfRates(pairs, fitted, (rate) => rate);
}

export function ratePerAreaTable(pairs: PairRuns[], contenders: Contender[]): string {
  const costed = contenders.filter(({ isCosted }) => isCosted);
  return tableOfRates(pairs, costed, (rate, { cost }) => cost && (1000 * rate) / cost.cells);
}
