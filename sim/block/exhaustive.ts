// Every block of method be through the block encoder and back, on their gate netlist, 512 at a time.
import { readFile, writeFile } from 'node:fs/promises';
import { availableParallelism } from 'node:os';
import { basename, join } from 'node:path';
import { execa } from 'execa';
import { SIDES } from '../../gen/design.js';
import { type GeneratedCore, sourcesOf } from '../../gen/generate.js';
import { renderVerilog } from '../../gen/render.js';
import { span } from '../../model/arithmetic.js';
import { DataError, requireInteger, UsageError } from '../../model/errors.js';
import { cached, writeFiles } from '../../tools/folders.js';
import { askTool, runTool, ToolError } from '../../tools/run.js';
import { gateProgram } from './exhaustive-gates.js';

export interface ExhaustiveOptions {
  /** Processes at once. */
  jobs?: number;
  /** Each finished range of 2^rangeBits blocks is cached, so that a run can resume. */
  rangeBits?: number;
  onProgress?: (fraction: number) => void;
}

export interface ExhaustiveResult {
  blocks: number;
  /** The sum of the lengths that the encoder gave. */
  codeBits: number;
  /** The time of all ranges together, whenever they ran. */
  seconds: number;
  /** Blocks whose range had been checked before, on the same netlist. */
  cachedBlocks: number;
}

const LOOP = 'block_loop';
const LANE_BITS = 9;
const MOST_BITS = 32;
const FAULT_STATUS = 3;

async function buildChecker(): Promise<string> {
  const files: Record<string, string> = {};
  for (const name of ['gates.h', 'exhaustive.cpp']) {
    files[name] = await readFile(new URL(`../harness/${name}`, import.meta.url), 'utf8');
  }
  const flags = ['-std=c++17', '-O3', '-march=native', '-w'];
  // The macros name the compiler and this processor's instructions.
  const macros = await askTool('g++', ...flags, '-dM', '-E', '-x', 'c++', '/dev/null');
  return cached('checker', [macros, flags, files], async (folder) => {
    await writeFiles(folder, files);
    await runTool('g++', [...flags, 'exhaustive.cpp', '-o', 'checker'], folder);
  });
}

/** The Verilog of block_loop, in which a core's block encoder feeds its block decoder. */
export function blockLoopSources(core: GeneratedCore): Record<string, string> {
  const { name, block } = core.manifest;
  const [encoder, decoder] = SIDES.map((side) => sourcesOf(core, `${name}_block_${side}`));
  const loop = renderVerilog(`block/${LOOP}`, { ...block, name, self: LOOP });
  return { ...encoder, ...decoder, [`${LOOP}.v`]: loop };
}

async function buildProgram(core: GeneratedCore): Promise<string> {
  const program = await gateProgram(LOOP, blockLoopSources(core));
  return cached('program', program, (folder) => writeFiles(folder, { program }));
}

async function checkRange(
  [checker, program]: string[],
  first: number,
  count: number,
): Promise<ExhaustiveResult> {
  let cachedBlocks = count;
  const inputs = [basename(checker), basename(program), first, count];
  const entry = await cached('range', inputs, async (folder) => {
    const args = [join(program, 'program'), String(first), String(count)];
    const run = await execa(join(checker, 'checker'), args, { reject: false, stdin: 'ignore' });
    if (run.exitCode === FAULT_STATUS) throw new DataError(run.stderr);
    if (run.failed) throw new ToolError('the simulator', run.stderr || String(run.shortMessage));
    await writeFile(join(folder, 'result'), `${run.stdout} ${run.durationMs / 1000}`);
    cachedBlocks = 0;
  });
  const result = await readFile(join(entry, 'result'), 'utf8');
  const [blocks, codeBits, seconds] = result.split(' ').map(Number);
  return { blocks, codeBits, seconds, cachedBlocks };
}

/** Throws a DataError that names a block if any is coded or restored wrongly. */
export async function checkEveryBlock(
  core: GeneratedCore,
  { jobs = availableParallelism(), rangeBits = 26, onProgress }: ExhaustiveOptions = {},
): Promise<ExhaustiveResult> {
  const { method, arch, n = 0 } = core.manifest.options;
  if (method !== 'be' || arch !== 'parallel') {
    throw new UsageError('the exhaustive check takes the parallel cores of method be only');
  }
  requireInteger('-n, for the exhaustive check,', n, LANE_BITS, MOST_BITS);
  requireInteger('--jobs', jobs, 1, 1024);
  const tools = await Promise.all([buildChecker(), buildProgram(core)]);
  const count = 2 ** Math.min(n, rangeBits);
  const waiting = span(0, 2 ** n / count - 1);
  const total = { blocks: 0, codeBits: 0, seconds: 0, cachedBlocks: 0 };
  const work = async (): Promise<void> => {
    for (let range; (range = waiting.shift()) !== undefined;) {
      const result = await checkRange(tools, range * count, count);
      for (const key of Object.keys(total) as (keyof ExhaustiveResult)[]) total[key] += result[key];
      onProgress?.(total.blocks / 2 ** n);
    }
  };
  await Promise.all(span(1, jobs).map(work)).finally(() => waiting.splice(0));
  return total;
}
