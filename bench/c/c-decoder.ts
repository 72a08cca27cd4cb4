// A generated C decoder's speed beside zlib's inflate, and its size on a small microcontroller.
import { copyFile, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { cDecoder } from '../../gen/fitted/c-decoder.js';
import { sum } from '../../model/arithmetic.js';
import { codeWhole } from '../../model/bits/frame-coder.js';
import type { FittedScheme } from '../../model/fitted/scheme.js';
import { schemeEncoder } from '../../model/schemes/coders.js';
import { inScratchFolder, writeFiles } from '../../tools/folders.js';
import { runTool } from '../../tools/run.js';

export const CORTEX_M0 = ['-mcpu=cortex-m0', '-mthumb', '-Os'];

/** MB of data a CPU second. */
export interface Race {
  ours: number;
  zlib: number;
}

export interface Footprint {
  /** With the tables. */
  codeBytes: number;
  stackBytes: number;
  /** Of global variables. */
  staticBytes: number;
  /** The functions that it needs from a library, whose size is not counted. */
  imports: string[];
}

export function withDecoder<Result>(
  scheme: FittedScheme,
  work: (folder: string) => Promise<Result>,
): Promise<Result> {
  return inScratchFolder(async (folder) => {
    await writeFiles(folder, cDecoder(scheme, 'core', 'binomix gen'));
    return work(folder);
  });
}

export function race(scheme: FittedScheme, data: Uint8Array): Promise<Race> {
  return withDecoder(scheme, async (folder) => {
    for (const file of ['race.c', 'race.h']) {
      await copyFile(new URL(file, import.meta.url), join(folder, file));
    }
    await writeFile(join(folder, 'data'), data);
    await writeFile(join(folder, 'frame'), codeWhole(schemeEncoder(scheme), data));
    await runTool('gcc', ['-O2', 'race.c', 'core_decode.c', '-lz', '-o', 'race'], folder);
    return JSON.parse(await runTool(join(folder, 'race'), ['data', 'frame'], folder)) as Race;
  });
}

export async function objectSizes(
  folder: string,
  object: string,
): Promise<Pick<Footprint, 'codeBytes' | 'staticBytes'>> {
  const sizes = await runTool('arm-none-eabi-size', [object], folder);
  const [codeBytes, data, bss] = (sizes.match(/\d+/g) ?? []).map(Number);
  return { codeBytes, staticBytes: data + bss };
}

export function footprint(scheme: FittedScheme, warnings: string[] = []): Promise<Footprint> {
  return withDecoder(scheme, async (folder) => {
    const flags = [...CORTEX_M0, '-std=c99', '-fstack-usage', ...warnings];
    await runTool('arm-none-eabi-gcc', [...flags, '-c', 'core_decode.c'], folder);
    const usage = await readFile(join(folder, 'core_decode.su'), 'utf8');
    // Nothing recurses, so all frames together bound the deepest chain of calls.
    const frames = Array.from(usage.matchAll(/\t(\d+)\t/g), ([, bytes]) => Number(bytes));
    const names = await runTool('arm-none-eabi-nm', ['-u', 'core_decode.o'], folder);
    const imports = names.match(/(?<=U )\w+/g) ?? [];
    return { ...(await objectSizes(folder, 'core_decode.o')), stackBytes: sum(frames), imports };
  });
}
