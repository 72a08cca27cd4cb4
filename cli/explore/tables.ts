// The two tables of an exploration, for the terminal and the page alike.
import { type Candidate, layoutOf, leanOf, tapsOf } from '../../choose/explore/candidates.js';
import { SIDES } from '../../gen/design.js';
import type { Cost } from '../../gen/parts/cost/cost.js';
import { grouped } from '../../model/wording.js';
import { type Column, percent } from '../../tools/terminal/table.js';
import { shownPath } from './advice.js';
import type { Exploration } from './exploration.js';

export interface Table<Row> {
  columns: Column<Row>[];
  rows: Row[];
}

interface RankedRow {
  name: string;
  bytes: number;
  core?: Candidate;
}

export const COST_NOTE = [
  'Cells and RAMs are those of an iCE40.',
  'A figure with ~ is an estimate, the others are measured; binomix synth measures any core.',
];

/** The pick, every tuned core, and each method's best that fits: lean's for each n, with taps and without. */
export function shortlist({ candidates, pick }: Exploration): Candidate[] {
  const kindOf = (core: Candidate): string =>
    core.profile ? `${core.method} ${core.n} ${tapsOf(core).length > 0}` : core.method;
  const bestLike = (core: Candidate): Candidate | undefined =>
    candidates.find((other) => other.fits && kindOf(other) === kindOf(core));
  return candidates.filter(
    (core) =>
      core.method === 'tuned' ||
      layoutOf(core).samples !== undefined ||
      core === pick ||
      core === bestLike(core),
  );
}

/** Leaves out the columns with nothing in them. */
function filled<Row>({ columns, rows }: Table<Row>): Table<Row> {
  return { rows, columns: columns.filter(({ cell }) => rows.some((row) => cell(row) !== '')) };
}

function costText({ cells, rams }: Cost, measured: boolean): string {
  const logic = measured ? grouped(cells) : `~${grouped(Number(cells.toPrecision(2)))}`;
  return rams === 0 ? logic : `${logic} + ${rams} RAM`;
}

export function rankingTable({ total, pick }: Exploration, cores: Candidate[]): Table<RankedRow> {
  const rows: RankedRow[] = [
    ...cores.map((core) => ({ name: core.method, bytes: core.bytes, core })),
    { name: 'gzip -1', bytes: total.gzip1 },
    { name: 'gzip -9', bytes: total.gzip9 },
  ];
  const ofCore = (title: string, cell: (core: Candidate) => string): Column<RankedRow> => ({
    title,
    cell: ({ core }) => (core ? cell(core) : ''),
  });
  const note = (core: Candidate): string => (core === pick ? 'pick' : core.fits ? '' : 'too large');
  return filled({
    rows: rows.sort((a, b) => a.bytes - b.bytes),
    columns: [
      { title: 'method', cell: ({ name }) => name, left: true },
      ofCore('n', ({ n }) => String(n)),
      ofCore('K', (core) => String(leanOf(core)?.maxRank ?? '')),
      ofCore('taps', (core) => (core.method === 'lean' ? String(tapsOf(core).length) : '')),
      ofCore('XOR', ({ xorDistance }) => String(xorDistance || '')),
      { title: 'bytes', cell: ({ bytes }) => grouped(bytes) },
      { title: 'size', cell: ({ bytes }) => percent(bytes, total.bytes) },
      ofCore('bytes a clock in, out', ({ bytesPerClock }) =>
        bytesPerClock ? SIDES.map((side) => `~${bytesPerClock[side].toFixed(1)}`).join(', ') : '',
      ),
      ofCore('encoder cells', ({ cost }) => costText(cost.encoder, cost.measured)),
      ofCore('decoder cells', ({ cost }) => costText(cost.decoder, cost.measured)),
      { ...ofCore('', note), left: true },
    ],
  });
}

/** Its rows are the files' places. */
export function fileTable({ files, pick, own }: Exploration): Table<number> {
  const share = (
    title: string,
    bytesOf: (index: number) => number | undefined,
  ): Column<number> => ({
    title,
    cell: (index) => {
      const bytes = bytesOf(index);
      return bytes === undefined ? '' : percent(bytes, files[index].bytes);
    },
  });
  return filled({
    rows: [...files.keys()],
    columns: [
      { title: 'file', cell: (index) => shownPath(files[index].path), left: true },
      { title: 'bytes', cell: (index) => grouped(files[index].bytes) },
      share('pick', (index) => pick.fileBytes[index]),
      share('its own', (index) => own.find((each) => each.index === index)?.core.bytes),
      share('gzip -1', (index) => files[index].gzip1),
      share('gzip -9', (index) => files[index].gzip9),
    ],
  });
}
