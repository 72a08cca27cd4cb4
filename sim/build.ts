// Builds a simulator with Verilator's makefiles. What is the same for every core is compiled once.
import { readdir, readFile, rm, symlink } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { UsageError } from '../model/errors.js';
import { cached, writeFiles } from '../tools/folders.js';
import { askTool, runTool } from '../tools/run.js';

export interface BuildRequest {
  top: string;
  /** Verilog files by name. */
  sources: Record<string, string>;
  /** Builds in the code that writes a waveform. */
  trace?: boolean;
  /** Optimises harder, which pays from some millions of clocks on. */
  fast?: boolean;
  /** C++ files by name, to use in place of the frame driver. The model's class is Vcore. */
  testbench?: Record<string, string>;
}

export async function harness(...names: string[]): Promise<Record<string, string>> {
  const read = (name: string): Promise<string> =>
    readFile(new URL(`harness/${name}`, import.meta.url), 'utf8');
  return Object.fromEntries(await Promise.all(names.map(async (name) => [name, await read(name)])));
}

async function versions(): Promise<string[]> {
  const found = await Promise.all([askTool('verilator', '--version'), askTool('g++', '--version')]);
  if (/^Verilator [0-4]\./.test(found[0])) {
    throw new UsageError(
      `sim needs Verilator 5 or later, as in Debian 12 or Ubuntu 24.04; this is ${found[0]}`,
    );
  }
  return found;
}

const MAKEFILE = 'simulator.mk';
const SIMULATOR = 'simulator';

/** One file for Verilator's makefiles to make. */
interface Recipe {
  target: string;
  top: string;
  /** Verilog and C++ files by name. */
  files: Record<string, string>;
  trace: boolean;
  optimise: string;
  /** Files that other recipes make, and that this one uses as they are. */
  parts?: Recipe[];
}

function cppFiles({ files }: Recipe): string[] {
  return Object.keys(files).filter((file) => file.endsWith('.cpp'));
}

function verilatorArguments({ top, files, trace, parts = [] }: Recipe): string[] {
  return [
    ...['--cc', '--exe', '--prefix', 'Vcore', '--top-module', top, '--Mdir', '.', '-o', SIMULATOR],
    ...['-O3', '-Wno-fatal', '--x-assign', 'unique', '--x-initial', 'unique'],
    ...(trace ? ['--trace'] : []),
    // The data-flow optimiser makes the unpacker's tables slower both to compile and to run.
    '-fno-dfg',
    ...Object.keys(files).filter((file) => /\.s?v$/.test(file)),
    // Naming a part's C++ file has its object linked.
    ...parts.flatMap(cppFiles),
  ];
}

function makeArguments(recipe: Recipe): string[] {
  const { target, optimise, parts = [] } = recipe;
  return [
    ...['-f', MAKEFILE, target, `OPT_FAST=${optimise}`, `OPT_GLOBAL=${optimise}`],
    `TESTBENCH=${cppFiles(recipe).join(' ')}`,
    // Verilator refuses a folder whose path has a space. No rule sees that path: all are relative.
    'CURDIR=.',
    ...parts.map((part) => `--old-file=${part.target}`),
  ];
}

/** Returns the path of the target, which is cached by the content of all that goes into it. */
async function make(recipe: Recipe): Promise<string> {
  const { target, parts = [] } = recipe;
  const files = { ...recipe.files, ...(await harness(MAKEFILE)) };
  const [verilate, compile] = [verilatorArguments(recipe), makeArguments(recipe)];
  const inputs = [await versions(), files, parts, verilate, compile];
  const entry = await cached(target === SIMULATOR ? target : 'runtime', inputs, async (folder) => {
    await writeFiles(folder, files);
    const [made] = await Promise.all([
      Promise.all(parts.map(make)),
      runTool('verilator', verilate, folder),
    ]);
    for (const path of made) await symlink(path, join(folder, basename(path)));
    // A make that runs binomix would hand its own options and variables down.
    await runTool('make', compile, folder, { MAKEFLAGS: '' });
    for (const file of await readdir(folder)) {
      if (file !== target) await rm(join(folder, file), { recursive: true });
    }
  });
  return join(entry, target);
}

/** A file that no core changes is made from the makefile of an empty module. */
function sharedPart(target: string, recipe: Partial<Recipe> = {}): Recipe {
  const files = { 'empty.v': 'module empty;\nendmodule\n', ...recipe.files };
  return { target, top: 'empty', trace: false, optimise: '-O1', ...recipe, files };
}

/** Returns the path of the simulator. */
export async function buildSimulator(request: BuildRequest): Promise<string> {
  const { top, sources, trace = false, fast = false } = request;
  const optimise = fast ? '-O2' : '-O0';
  const parts = [
    sharedPart('verilated.h.gch', { trace, optimise }),
    sharedPart('verilated.o'),
    sharedPart('verilated_threads.o'),
  ];
  if (trace) parts.push(sharedPart('verilated_vcd_c.o', { trace }));
  if (!request.testbench) {
    const files = await harness('core.h', 'bench.h', 'link_bench.h', 'driver.cpp');
    parts.push(sharedPart('driver.o', { files, optimise: '-O2' }));
  }
  const files = { ...sources, ...(request.testbench ?? (await harness('core.h', 'core.cpp'))) };
  return make({ target: SIMULATOR, top, files, trace, optimise, parts });
}
