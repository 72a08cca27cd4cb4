import { existsSync } from 'node:fs';
import { join, parse } from 'node:path';
import { coreArguments } from '../../gen/command.js';
import { type Side, SIDES } from '../../gen/design.js';
import type { Pace } from '../../gen/fitted/live/pace.js';
import type { GeneratedCore } from '../../gen/generate.js';
import { DataError, requireInteger, UsageError } from '../../model/errors.js';
import type { InputOptions } from '../../model/input/reading.js';
import { grouped } from '../../model/wording.js';
import { subjectOf } from '../../sim/device.js';
import { isLongRun, type LiveRun } from '../../sim/link/live-run.js';
import { simulate, type SimulationResult } from '../../sim/simulate.js';
import type { Subject } from '../../sim/subject.js';
import {
  blaming,
  checkFiles,
  readChunks,
  writeChunks,
  writeOutput,
} from '../../tools/files/files.js';
import { readData, tellUnlessRaw } from '../../tools/files/input-file.js';
import { readValueFile, tellValues } from '../../tools/files/value-file.js';
import { inScratchFolder } from '../../tools/folders.js';
import { withProgress } from '../../tools/terminal/progress.js';
import { type Column, formatTable, percent } from '../../tools/terminal/table.js';
import { withSourcesFrom } from '../files/core-folder.js';
import { flagsOfFolder } from '../files/folder-flags.js';
import type { CoreFlags } from '../options/core-options.js';
import { generatedCore } from '../options/generated-core.js';
import { inputArguments } from '../options/input-options.js';
import { paceArguments, paceOf, requireLive } from '../options/link-options.js';
import { warnOfOtherPicture } from '../terminal/picture-warning.js';
import { shellCommand } from '../terminal/shell.js';
import { linkOf, type SimLink, simLinkText, totalOutcome } from './sim-link.js';

export interface SimFlags extends CoreFlags, InputOptions, Pace {
  stall: number;
  seed: number;
  output?: string;
  trace?: string;
  rtl?: string;
  html?: string;
  json?: boolean;
}

interface Input {
  label: string;
  path?: string;
  data: Uint8Array;
}

interface Row extends SimulationResult {
  input: string;
  /** The compressed size as a share of the original. */
  ratio: number | null;
  replay: string;
}

const FILE_LIMIT = { bytes: 1 << 28, of: 'sim' };

const COLUMNS: Column<Row>[] = [
  { title: 'core', cell: (row) => row.module, left: true },
  { title: 'input', cell: (row) => row.input.replace(/\p{C}/gu, '?'), left: true },
  { title: 'bytes', cell: (row) => grouped(row.dataBytes) },
  { title: 'coded', cell: (row) => grouped(row.codeBytes) },
  { title: 'ratio', cell: (row) => percent(row.codeBytes, row.dataBytes) },
  { title: 'clocks', cell: (row) => grouped(row.clocks) },
  { title: 'bytes/clock', cell: (row) => row.bytesPerClock.toFixed(3) },
  { title: 'latency', cell: (row) => String(row.latency ?? '-') },
  { title: 'verdict', cell: (row) => (row.ok ? 'ok' : 'MISMATCH'), left: true },
];

async function dataOf(
  subject: Subject,
  path: string,
  options: InputOptions,
  { manifest }: GeneratedCore,
): Promise<Uint8Array> {
  const values = subject.valueInput?.();
  if (values) {
    tellValues(path, await readValueFile(path, options, values.sink, FILE_LIMIT));
    return values.data();
  }
  const reading = await readData(path, options, { limit: FILE_LIMIT, onDoubt: 'warn' });
  const data = await blaming(path, () => subject.dataOfFile?.(reading.bytes) ?? reading.bytes);
  tellUnlessRaw(path, reading);
  warnOfOtherPicture(path, reading, manifest.options.profile);
  return data;
}

async function readInputs(core: GeneratedCore, paths: string[], flags: SimFlags): Promise<Input[]> {
  const subject = subjectOf(core);
  const inputs: Input[] = paths.length === 0 ? [subject.sample(flags.seed)] : [];
  for (const path of paths) {
    inputs.push({ label: path, path, data: await dataOf(subject, path, flags, core) });
  }
  return inputs;
}

function replayCommand({ manifest }: GeneratedCore, { path }: Input, flags: SimFlags): string {
  const { profile = '', rtl, stall, seed } = flags;
  return shellCommand([
    ...['binomix', 'sim', ...coreArguments(manifest.options, profile)],
    ...(rtl === undefined ? [] : ['--rtl', rtl]),
    ...['--stall', stall.toFixed(20).replace(/\.?0+$/, ''), '--seed', String(seed)],
    ...paceArguments(flags),
    ...(path === undefined ? [] : [...inputArguments(flags), '--', path]),
  ]);
}

function traceFilesOf(path: string): Record<Side, string> {
  const { dir, name, ext } = parse(path);
  return { encoder: path, decoder: join(dir, `${name}.decoder${ext}`) };
}

/** Gives `work` files for the waveforms, and puts those in place afterwards, whatever the verdict. */
function tracing<Result>(
  path: string,
  work: (traceFiles: Record<Side, string>) => Promise<Result>,
): Promise<Result> {
  const targets = traceFilesOf(path);
  return inScratchFolder(async (folder) => {
    const drafts = { encoder: join(folder, 'encoder'), decoder: join(folder, 'decoder') };
    const result = await work(drafts);
    for (const side of SIDES.filter((traced) => existsSync(drafts[traced]))) {
      await writeChunks(targets[side], readChunks(drafts[side]));
    }
    console.error(`waveforms: ${targets.encoder}, ${targets.decoder}`);
    return result;
  });
}

async function runInput(
  core: GeneratedCore,
  input: Input,
  flags: SimFlags,
  pace?: Pace,
): Promise<{ rows: Row[]; link?: SimLink }> {
  const { stall, seed, trace, output } = flags;
  let code: Uint8Array[] = [];
  let live: LiveRun | undefined;
  const run = (traceFiles?: Record<Side, string>): Promise<SimulationResult[]> =>
    withProgress(`simulating ${core.manifest.name}`, (progress) =>
      simulate(core, input.data, {
        stall,
        seed,
        traceFiles,
        pace,
        onLive: (ran) => (live = ran),
        onCode: (frames) => (code = frames),
        onProgress: (module, fraction) => progress.set(module, `${Math.floor(100 * fraction)}%`),
      }),
    );
  const results = await (trace === undefined ? run() : tracing(trace, run));
  const isSound = results.every(({ ok }) => ok);
  if (output !== undefined && isSound) await writeChunks(output, code);
  const replay = replayCommand(core, input, flags);
  const link =
    live && isSound
      ? await linkOf(core, { ...input, replay }, live, { pace, stall, seed })
      : undefined;
  const rows = results.map((result) => ({
    input: input.label,
    ...result,
    ...(result.side === 'encoder' && link?.figures),
    ratio: result.dataBytes > 0 ? result.codeBytes / result.dataBytes : null,
    replay,
  }));
  return { rows, link };
}

export async function runSim(paths: string[], given: SimFlags): Promise<void> {
  const flags: SimFlags = {
    ...given,
    ...(given.rtl !== undefined && (await flagsOfFolder(given.rtl, given))),
  };
  requireInteger('--seed', flags.seed, 0, 2 ** 32 - 1);
  if (flags.html === '' || flags.html === '-') throw new UsageError("--html takes a file's name");
  for (const [flag, file] of Object.entries({ '--trace': flags.trace, '-o': flags.output })) {
    if (file !== undefined && (paths.length > 1 || ['', '-'].includes(file))) {
      throw new UsageError(`${flag} takes a file's name, and one input at a time`);
    }
  }
  const traces = flags.trace === undefined ? [] : Object.values(traceFilesOf(flags.trace));
  checkFiles(paths, [flags.output, flags.html, ...traces]);
  const generated = await generatedCore(flags);
  const core = flags.rtl === undefined ? generated : await withSourcesFrom(flags.rtl, generated);
  if (flags.output !== undefined && !core.manifest.stream) {
    throw new UsageError('-o is for stream cores, and methods b and e have none; leave it out');
  }
  const { options } = core.manifest;
  if (flags.html !== undefined) requireLive('--html', options);
  const pace = paceOf(flags, options) ?? (flags.html === undefined ? undefined : {});
  const inputs = await readInputs(core, paths, flags);
  if (pace) for (const { data } of inputs) isLongRun(core, data.length, pace);
  const runs = [];
  for (const input of inputs) runs.push(await runInput(core, input, flags, pace));
  const rows = runs.flatMap((run) => run.rows);
  const links = runs.flatMap(({ link }) => link ?? []);
  const failed = rows.find((row) => !row.ok);
  const report = { core: core.manifest.name, ok: !failed, ...totalOutcome(links), results: rows };
  const text = [formatTable(COLUMNS, rows), ...simLinkText(links)].join('\n');
  if (flags.html !== undefined && !failed) {
    const { linkPage } = await import('../pages/link-page.js');
    await writeOutput(flags.html, linkPage(core.manifest.name, links));
  }
  console.log(flags.json ? JSON.stringify(report, null, 2) : text);
  if (failed) {
    throw new DataError(`${failed.module}: ${failed.mismatch}; to replay it: ${failed.replay}`);
  }
}
