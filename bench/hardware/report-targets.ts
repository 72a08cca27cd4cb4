// The cores that have targets for area and speed, placed and routed on the iCE40 HX8K.
import { join } from 'node:path';
import { loadProfile } from '../../tools/files/profile-file.js';
import { grouped } from '../../tools/terminal/table.js';
import { type Side, SIDES } from '../../gen/design.js';
import { generate } from '../../gen/generate.js';
import type { CoreOptions } from '../../gen/options.js';
import { subjectOf } from '../../sim/device.js';
import { synthesize } from '../../synth/synthesize.js';
import type { CorpusFile } from '../support/corpus.js';
import { markdownTable, ROOT } from '../support/figures-page.js';
import { roundTrip, runJobs } from '../support/jobs.js';

const SEEDS = [1, 2, 3];

interface Figures {
  cells: number;
  rams: number;
  mhz: number;
  bytesPerClock: number;
  megabytesPerSecond: number;
}

/** Upper limits on cells and RAMs, lower limits on the rest. */
type Target = Partial<Figures>;

export interface TargetCore extends Record<Side, Target> {
  title: string;
  options: CoreOptions;
  /** The corpus file that the rate is measured on, and that a target for the rate is set for. */
  file?: string;
}

export interface TargetResult {
  title: string;
  side: Side;
  data: string;
  figures: Figures;
  target: Target;
}

export async function targetCores(): Promise<TargetCore[]> {
  const profile = await loadProfile(join(ROOT, 'bench/profiles/census1881-n16.json'));
  return [
    {
      title: 'be, n = 32',
      options: { method: 'be', n: 32 },
      file: 'ptt5',
      encoder: { cells: 3800, rams: 0, mhz: 100 },
      decoder: { cells: 5000, rams: 0, megabytesPerSecond: 250 },
    },
    {
      title: 'ev, n = 32',
      options: { method: 'ev', n: 32 },
      file: 'census1881.bin',
      encoder: { cells: 3400, rams: 0, mhz: 110, bytesPerClock: 3.8 },
      decoder: { cells: 4400, rams: 0, mhz: 90, bytesPerClock: 3.8 },
    },
    {
      title: 'tuned, n = 16',
      options: { profile },
      file: 'census1881.bin',
      encoder: { cells: 1500, rams: 0, mhz: 110, bytesPerClock: 1.9 },
      decoder: { cells: 2000, rams: 0, mhz: 80, bytesPerClock: 1.9 },
    },
    {
      title: 'ev, n = 31, serial',
      options: { method: 'ev', n: 31, arch: 'serial', dataBytes: 1, codeBytes: 1 },
      file: 'census1881.bin',
      encoder: { cells: 600, rams: 4, mhz: 100 },
      decoder: { cells: 600, rams: 4, mhz: 100 },
    },
    {
      title: 'D2',
      options: { code: 'D2', codeBytes: 1 },
      encoder: {},
      decoder: { cells: 1200, rams: 16, mhz: 100 },
    },
  ];
}

async function measureSide(
  { title, options, file: fileName, ...targets }: TargetCore,
  side: Side,
  corpus: CorpusFile[],
): Promise<TargetResult> {
  const core = generate(options);
  const file = corpus.find(({ name }) => name === fileName);
  const { label, data } = file ? { label: file.name, ...file } : subjectOf(core).sample(1);
  const run = (await roundTrip(core, data))[side];
  // An integer has no size in bytes, so an integer core's rate is that of its code.
  const bytesPerClock = options.code ? run.codeBytes / run.clocks : run.bytesPerClock;
  const synthesis = await synthesize(core, side, { seeds: SEEDS });
  const mhz = synthesis.mhz ?? 0;
  const area = { cells: Number(synthesis.logicCells), rams: synthesis.rams };
  const figures = { ...area, mhz, bytesPerClock, megabytesPerSecond: mhz * bytesPerClock };
  const otherData = { bytesPerClock: undefined, megabytesPerSecond: undefined };
  return {
    title,
    side,
    data: label,
    figures,
    target: { ...targets[side], ...(!file && otherData) },
  };
}

export function measureTargets(cores: TargetCore[], corpus: CorpusFile[]): Promise<TargetResult[]> {
  return runJobs(
    cores.flatMap((core) => SIDES.map((side) => ({ core, side }))),
    ({ core, side }) => `route ${core.title}, ${side}`,
    ({ core, side }) => measureSide(core, side, corpus),
  );
}

function besideTarget({ figures, target }: TargetResult, key: keyof Figures, digits = 0): string {
  const [figure, limit] = [figures[key], target[key]];
  const text = digits === 0 ? grouped(Math.round(figure)) : figure.toFixed(digits);
  if (limit === undefined) return text;
  const isArea = key === 'cells' || key === 'rams';
  const met = isArea ? figure <= limit : figure >= limit;
  return `${text} (${met ? '' : 'MISSES '}${isArea ? '≤' : '≥'} ${grouped(limit)})`;
}

export function targetsTable(results: TargetResult[]): string {
  return markdownTable<TargetResult>(
    [
      { title: 'core', cell: ({ title }) => title, left: true },
      { title: 'side', cell: ({ side }) => side, left: true },
      { title: 'cells', cell: (result) => besideTarget(result, 'cells') },
      { title: 'RAMs', cell: (result) => besideTarget(result, 'rams') },
      { title: 'MHz', cell: (result) => besideTarget(result, 'mhz', 1) },
      { title: 'bytes a clock', cell: (result) => besideTarget(result, 'bytesPerClock', 2) },
      { title: 'MB/s', cell: (result) => besideTarget(result, 'megabytesPerSecond') },
      { title: 'data', cell: ({ data }) => data, left: true },
    ],
    results,
  );
}
