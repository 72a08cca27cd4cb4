// Runs a generated streaming decoder on an emulated Cortex-M0.
import { copyFile, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { sum } from '../../../model/arithmetic.js';
import type { FittedScheme } from '../../../model/fitted/scheme.js';
import { runTool } from '../../../tools/run.js';
import { CORTEX_M0, objectSizes, withDecoder } from '../c-decoder.js';

const RAM_BYTES = 256 << 10;
/** An instruction takes 1,024 ns of the emulator's time, which is many ticks of the timer. */
const QEMU = [
  ...['-machine', 'microbit', '-global', `nrf51-soc.sram-size=${RAM_BYTES}`],
  ...['-icount', 'shift=10,sleep=off', '-semihosting-config', 'enable=on,target=native'],
  ...['-display', 'none', '-monitor', 'none', '-serial', 'null', '-kernel', 'board.elf'],
];

export interface M0Run {
  data: Buffer;
  instructions: number;
  /** The deepest that the run went. */
  stackBytes: number;
}

export interface M0Build {
  /** Decoder and streaming interface, with tables, but without the C library's few functions. */
  codeBytes: number;
  stateBytes: number;
  /** One for each input. */
  runs: M0Run[];
}

async function run(folder: string, coded: Uint8Array): Promise<M0Run> {
  await writeFile(join(folder, 'coded'), coded);
  await runTool('qemu-system-arm', QEMU, folder);
  const figures = await readFile(join(folder, 'figures'));
  const [ticks, knownTicks, knownInstructions, stackBytes] = [0, 8, 16, 24].map((at) =>
    Number(figures.readBigUInt64LE(at)),
  );
  const instructions = (ticks * knownInstructions) / knownTicks;
  return { data: await readFile(join(folder, 'data')), instructions, stackBytes };
}

export function runOnM0(
  scheme: FittedScheme,
  inputs: Uint8Array[],
  flags: string[] = [],
): Promise<M0Build> {
  return withDecoder(scheme, async (folder) => {
    for (const file of ['stream.c', 'board.c', 'board.ld']) {
      await copyFile(new URL(file, import.meta.url), join(folder, file));
    }
    const gcc = (...args: string[]): Promise<string> =>
      runTool('arm-none-eabi-gcc', [...CORTEX_M0, '-std=c99', ...flags, ...args], folder);
    const objects = ['core_decode.o', 'stream.o'];
    await gcc('-c', 'core_decode.c', 'stream.c');
    await gcc(
      ...['-ffreestanding', '-fno-strict-aliasing', '-fno-tree-loop-distribute-patterns'],
      ...['-nostdlib', `-Wl,--defsym=RAM_BYTES=${RAM_BYTES}`, '-T', 'board.ld', '-o', 'board.elf'],
      ...['board.c', ...objects, '-lgcc'],
    );
    const sizes = await Promise.all(objects.map((object) => objectSizes(folder, object)));
    const runs: M0Run[] = [];
    for (const coded of inputs) runs.push(await run(folder, coded));
    return {
      codeBytes: sum(sizes.map(({ codeBytes }) => codeBytes)),
      stateBytes: sum(sizes.map(({ staticBytes }) => staticBytes)),
      runs,
    };
  });
}
