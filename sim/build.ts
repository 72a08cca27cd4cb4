// Builds a simulator. The compiler is called directly: Verilator's makefiles break on a path with a
// space, and would compile its runtime again for every core.
import { readdir, readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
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

async function harness(...names: string[]): Promise<Record<string, string>> {
  const read = (name: string): Promise<string> =>
    readFile(new URL(`harness/${name}`, import.meta.url), 'utf8');
  return Object.fromEntries(await Promise.all(names.map(async (name) => [name, await read(name)])));
}

function includeAll(files: string[]): string {
  return files.map((file) => `#include "${file}"\n`).join('');
}

async function compilerFlags(): Promise<string[]> {
  const include = join(await askTool('verilator', '--getenv', 'VERILATOR_ROOT'), 'include');
  return ['-std=c++17', '-pthread', '-w', '-I', include, '-I', join(include, 'vltstd')];
}

/** Compiles what is the same for every core, once. */
async function sharedObject(files: Record<string, string>, flags: string[]): Promise<string> {
  const command = [...(await compilerFlags()), ...flags];
  const folder = await cached('runtime', [await versions(), files, command], async (folder) => {
    await writeFiles(folder, files);
    await runTool('g++', command, folder);
  });
  return join(folder, command[command.length - 1]);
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

function runtimeObject(...files: string[]): Promise<string> {
  return sharedObject({ 'all.cpp': includeAll(files) }, ['-O1', '-c', 'all.cpp', '-o', 'all.o']);
}

/** Parsing Verilator's header is most of the time that a small core takes to compile. */
async function precompiledHeader(optimise: string): Promise<string> {
  const flags = [optimise, '-x', 'c++-header', 'runtime.h', '-o', 'runtime.h.gch'];
  const compiled = await sharedObject({ 'runtime.h': includeAll(['verilated.h']) }, flags);
  return compiled.replace(/\.gch$/, '');
}

/** Returns the path of the simulator, which is cached by the content of all that goes into it. */
export async function buildSimulator(request: BuildRequest): Promise<string> {
  const { top, sources, trace = false, fast = false } = request;
  const testbench = request.testbench ?? (await harness('core.h', 'core.cpp'));
  const driver = request.testbench ? undefined : await harness('core.h', 'driver.cpp');
  const optimise = fast ? '-O2' : '-O0';
  const verilate = [
    ...['--cc', '--prefix', 'Vcore', '--top-module', top, '--Mdir', '.', '-O3', '-Wno-fatal'],
    ...['--x-assign', 'unique', '--x-initial', 'unique', ...(trace ? ['--trace'] : [])],
    // The data-flow optimiser makes the unpacker's tables slower both to compile and to run.
    '-fno-dfg',
    ...Object.keys(sources),
  ];
  const inputs = [await versions(), sources, testbench, driver, verilate, optimise];
  const entry = await cached('simulator', inputs, async (folder) => {
    await writeFiles(folder, { ...sources, ...testbench });
    const [header, objects] = await Promise.all([
      precompiledHeader(optimise),
      Promise.all([
        runtimeObject('verilated.cpp', 'verilated_threads.cpp'),
        ...(trace ? [runtimeObject('verilated_vcd_c.cpp')] : []),
        ...(driver ? [sharedObject(driver, ['-O2', '-c', 'driver.cpp', '-o', 'driver.o'])] : []),
      ]),
      runTool('verilator', verilate, folder),
    ]);
    const scrap = await readdir(folder);
    await writeFiles(folder, {
      'all.cpp': includeAll(scrap.filter((file) => file.endsWith('.cpp'))),
    });
    const compile = [optimise, '-include', header, `-DVM_TRACE=${Number(trace)}`, 'all.cpp'];
    const link = [...objects, '-o', 'simulator'];
    await runTool('g++', [...(await compilerFlags()), ...compile, ...link], folder);
    for (const file of scrap) await rm(join(folder, file));
  });
  return join(entry, 'simulator');
}
