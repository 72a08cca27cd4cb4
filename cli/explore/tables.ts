// The two tables of an exploration, for the terminal and the page alike.
import { quoted } from '../../model/errors.js';
import type { Cost } from '../../gen/cost/cost.js';
import { type Column, grouped, percent } from '../../tools/terminal/table.js';
import type { Candidate, Exploration } from './exploration.js';

export interface Table<Row> {
  columns: Column<Row>[];
  rows: Row[];
}

interface RankedRow {
  name: string;
  bytes: number;
  core?: Candidate;
}

export const COST_NOTE =
  'Cells and RAMs are those of an iCE40. A figure with ~ is an estimate, the others are measured; binomix synth measures any core.';

/** Every tuned core, the pick, and each other method at its best size that fits. */
export function shortlist({ candidates, pick }: Exploration): Candidate[] {
  const bestOf = (method: string): Candidate | undefined =>
    candidates.find((other) => other.fits && other.method === method);
  return candidates.filter(
    (core) => core.method === 'tuned' || core === pick || core === bestOf(core.method),
  );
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
  return {
    rows: rows.sort((a, b) => a.bytes - b.bytes),
    columns: [
      { title: 'method', cell: ({ name }) => name, left: true },
      ofCore('n', ({ n }) => String(n)),
      ofCore('XOR', ({ xorDistance }) => String(xorDistance || '')),
      { title: 'bytes', cell: ({ bytes }) => grouped(bytes) },
      { title: 'size', cell: ({ bytes }) => percent(bytes, total.bytes) },
      ofCore('encoder cells', ({ cost }) => costText(cost.encoder, cost.measured)),
      ofCore('decoder cells', ({ cost }) => costText(cost.decoder, cost.measured)),
      { ...ofCore('', note), left: true },
    ],
  };
}

export function fileTable({ files, pick }: Exploration): Table<Exploration['files'][number]> {
  return {
    rows: files,
    columns: [
      {
        title: 'file',
        cell: ({ path }) => (/\p{Cc}/u.test(path) ? quoted(path) : path),
        left: true,
      },
      { title: 'bytes', cell: ({ bytes }) => grouped(bytes) },
      { title: 'pick', cell: (file) => percent(pick.fileBytes[files.indexOf(file)], file.bytes) },
      { title: 'gzip -1', cell: ({ gzip1, bytes }) => percent(gzip1, bytes) },
      { title: 'gzip -9', cell: ({ gzip9, bytes }) => percent(gzip9, bytes) },
    ],
  };
}
