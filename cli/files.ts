import { readFile, writeFile } from 'node:fs/promises';
import { buffer } from 'node:stream/consumers';
import { quoted, UsageError } from '../model/errors.js';

/** The most that a command reads, and what for: `{ bytes: 1 << 20, of: 'a profile' }`. */
export interface SizeLimit {
  bytes: number;
  of: string;
}

/** Reads a whole file, or standard input for `-`. */
export async function readInput(path: string, limit: SizeLimit): Promise<Uint8Array> {
  const data = await (path === '-' ? buffer(process.stdin) : readFile(path));
  if (data.length > limit.bytes)
    throw new UsageError(`${quoted(path)} is too large for ${limit.of}`);
  return data;
}

/** Writes a whole file, or standard output for `-`. */
export async function writeOutput(path: string, content: Uint8Array | string): Promise<void> {
  if (path === '-') process.stdout.write(content);
  else await writeFile(path, content);
}
