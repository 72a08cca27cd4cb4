import { type Column, grouped, percent } from '../../tools/terminal/table.js';
import { type Side, SIDES } from '../../gen/design.js';
import type { CoreRun, FileRuns } from './compression-runs.js';
import { markdownTable } from '../support/figures-page.js';

export function sizeTable(files: FileRuns[]): string {
  const coreColumns = files[0].cores.map(({ title }, at): Column<FileRuns> => ({
    title,
    cell: ({ cores, bytes }) => percent(cores[at].bytes, bytes),
  }));
  const stated = ({ gzipCorePercent }: FileRuns): string =>
    gzipCorePercent === undefined ? '-' : percent(gzipCorePercent, 100);
  return markdownTable<FileRuns>(
    [
      { title: 'file', cell: ({ name }) => name, left: true },
      { title: 'bytes', cell: ({ bytes }) => grouped(bytes) },
      ...coreColumns,
      { title: 'gzip core', cell: stated },
      { title: 'gzip -1', cell: ({ gzip1, bytes }) => percent(gzip1, bytes) },
      { title: 'gzip -9', cell: ({ gzip9, bytes }) => percent(gzip9, bytes) },
    ],
    files,
  );
}

/** One core, and its runs: on every file, or on the one that it was fitted to. */
interface CostRow {
  file: string;
  runs: CoreRun[];
}

function sideColumns(side: Side): Column<CostRow>[] {
  const rate = ({ runs }: CostRow): string => {
    const rates = runs.map((run) => run[side].bytesPerClock);
    const range = [Math.min(...rates), Math.max(...rates)].map((value) => value.toFixed(2));
    return [...new Set(range)].join(' to ');
  };
  return [
    { title: `${side} cells`, cell: ({ runs }) => grouped(runs[0][side].cells) },
    { title: 'RAMs', cell: ({ runs }) => String(runs[0][side].rams) },
    { title: 'bytes a clock', cell: rate },
  ];
}

export function costTable(files: FileRuns[]): string {
  const rows = files[0].cores.flatMap(({ fitted }, at): CostRow[] =>
    fitted
      ? files.map(({ name, cores }) => ({ file: name, runs: [cores[at]] }))
      : [{ file: 'all', runs: files.map(({ cores }) => cores[at]) }],
  );
  return markdownTable<CostRow>(
    [
      { title: 'core', cell: ({ runs }) => runs[0].title, left: true },
      { title: 'file', cell: ({ file }) => file, left: true },
      { title: 'XOR', cell: ({ runs }) => String(runs[0].xorDistance || '') },
      ...SIDES.flatMap(sideColumns),
    ],
    rows,
  );
}
