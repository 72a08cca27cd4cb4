import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Command } from 'commander';
import { execa } from 'execa';
import { onTestFinished, vi } from 'vitest';
import { addExportCommand } from '../../../cli/commands/export.js';
import { addImportCommand } from '../../../cli/commands/import.js';
import { type SampleFormat, sampleLayout } from '../../../model/bits/sample-format.js';
import { randomBits, seededRandom } from '../../../model/random.js';
import { scratchFolder } from '../../support/cli.js';

/** Runs a command in this process, which is much the quicker, and returns its standard error. */
export async function run(...args: string[]): Promise<string> {
  const errors = vi.spyOn(console, 'error').mockReset().mockReturnValue();
  onTestFinished(() => errors.mockRestore());
  const program = new Command().exitOverride().configureOutput({ writeErr: () => undefined });
  for (const add of [addExportCommand, addImportCommand]) add(program);
  await program.parseAsync(args, { from: 'user' });
  return errors.mock.calls.join('\n');
}

export async function exported(data: Uint8Array, name: string, flags: string) {
  const folder = scratchFolder();
  const [input, path] = ['data.bin', name].map((file) => join(folder, file));
  writeFileSync(input, data);
  return { folder, path, told: await run('export', input, '-o', path, ...flags.split(' ')) };
}

export async function imported(path: string, ...flags: string[]): Promise<Buffer> {
  await run('import', path, '-o', `${path}.bin`, ...flags);
  return readFileSync(`${path}.bin`);
}

export async function outputOf(program: string, ...args: string[]): Promise<Buffer> {
  const { stdout } = await execa(program, args, { encoding: 'buffer', stripFinalNewline: false });
  return Buffer.from(stdout);
}

export function noise(bytes: number): Buffer {
  return Buffer.from(randomBits(seededRandom(bytes), bytes, 0.5));
}

export function valuesIn(data: Buffer, format: SampleFormat): number[] {
  const { bytes, signed, bigEndian } = sampleLayout(format);
  const read = `read${signed ? '' : 'U'}Int${bigEndian ? 'BE' : 'LE'}` as const;
  return Array.from({ length: data.length / bytes }, (_, at) => data[read](at * bytes, bytes));
}

export function numbersIn(text: Buffer | string): number[] {
  return `${text}`.match(/-?[\d.]+(e[-+]?\d+)?/g)!.map(Number);
}
