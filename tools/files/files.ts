// Every command reads and writes through here. `-` is standard input or output.
import {
  type BigIntStats,
  closeSync,
  createReadStream,
  createWriteStream,
  fstatSync,
  openSync,
  readSync,
  statSync,
} from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { concatBytes } from '../../model/bits/streams.js';
import { DataError, UsageError } from '../../model/errors.js';
import { fileError, fileRefusal, inputName, outputName } from './file-errors.js';
import { type Chunks, landingOf, replaceFile } from './replace-file.js';

/** The most that a command reads, and what for: `{ bytes: 1 << 20, of: 'a profile' }`. */
export interface SizeLimit {
  bytes: number;
  of: string;
  /** What to do instead, if there is something better than giving a smaller file. */
  cure?: string;
}

const CHUNK_BYTES = 1 << 17;
const STDIN = 0;
const STDOUT = 1;

/** The files that this run has read, none of which it may write. */
const inputs = new Set<string>();
let stdinIsTaken = false;

function identity({ dev, ino, birthtimeNs }: BigIntStats): string {
  // The time tells a new file from a deleted one whose inode it took over.
  return `${dev}:${ino}:${birthtimeNs}`;
}

export function tooLarge(
  path: string,
  { bytes, of, cure = 'give a smaller file' }: SizeLimit,
): Error {
  const size = bytes % 2 ** 20 === 0 ? `${bytes / 2 ** 20} MiB` : `${bytes} bytes`;
  return new UsageError(`${inputName(path)} is too large for ${of} (at most ${size}); ${cure}`);
}

function inputStats(path: string): BigIntStats {
  return path === '-' ? fstatSync(STDIN, { bigint: true }) : statSync(path, { bigint: true });
}

/** Unlike a pipe or a terminal, these lose what they held when they are written. */
const holdsData = (stats: BigIntStats): boolean => stats.isFile() || stats.isBlockDevice();

function noteInput(stats: BigIntStats): void {
  if (holdsData(stats)) inputs.add(identity(stats));
}

/** Whether this run reads the file, under this name or any other. */
export function isInput(path: string): boolean {
  const stats = statSync(path, { bigint: true, throwIfNoEntry: false });
  return stats !== undefined && inputs.has(identity(stats));
}

function checkInput(path: string, limit?: SizeLimit): void {
  const stats = inputStats(path);
  if (stats.isDirectory()) throw fileRefusal('read', inputName(path), 'EISDIR');
  if (path === '-') {
    if (stdinIsTaken) throw new UsageError('standard input can be read only once; name a file');
    stdinIsTaken = true;
  }
  if (limit && stats.isFile() && stats.size > limit.bytes) throw tooLarge(path, limit);
  noteInput(stats);
}

async function* chunksOf(path: string, limit?: SizeLimit): AsyncGenerator<Uint8Array> {
  let total = 0;
  try {
    const source: AsyncIterable<Buffer> =
      path === '-' ? process.stdin : createReadStream(path, { highWaterMark: CHUNK_BYTES });
    for await (const chunk of source) {
      total += chunk.length;
      if (limit && total > limit.bytes) throw tooLarge(path, limit);
      yield new Uint8Array(chunk.buffer, chunk.byteOffset, chunk.length);
    }
  } catch (error) {
    throw fileError(error, 'read', inputName(path));
  }
}

/** Reads a file piece by piece. One that is missing or too large is refused by this very call. */
export function readChunks(path: string, limit?: SizeLimit): AsyncGenerator<Uint8Array> {
  try {
    checkInput(path, limit);
  } catch (error) {
    throw fileError(error, 'read', inputName(path));
  }
  return chunksOf(path, limit);
}

/** The chunks of a file that can be read again afterwards; none of a pipe or a device. */
export function* previewChunks(path: string): Generator<Uint8Array> {
  let fd = STDIN;
  try {
    if (!(path === '-' ? fstatSync(STDIN) : statSync(path)).isFile()) return;
    if (path !== '-') fd = openSync(path, 'r');
    for (let position = 0; ;) {
      const chunk = new Uint8Array(CHUNK_BYTES);
      const length = readSync(fd, chunk, { position });
      if (length === 0) return;
      position += length;
      yield chunk.subarray(0, length);
    }
  } catch (error) {
    throw fileError(error, 'read', inputName(path));
  } finally {
    if (fd !== STDIN) closeSync(fd);
  }
}

/** Reads a whole file. */
export async function readInput(path: string, limit: SizeLimit): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  for await (const chunk of readChunks(path, limit)) chunks.push(chunk);
  return concatBytes(chunks);
}

/** Returns what stands at `path` now, if it may be written. */
function outputStats(path: string): BigIntStats | undefined {
  const stats =
    path === '-'
      ? fstatSync(STDOUT, { bigint: true })
      : statSync(path, { bigint: true, throwIfNoEntry: false });
  if (path === '') throw new UsageError("the output's name is empty; name a file, or give -");
  if (path.endsWith('/') || stats?.isDirectory()) {
    throw fileRefusal('write', outputName(path), 'EISDIR');
  }
  if (stats && inputs.has(identity(stats))) {
    throw new UsageError(`${outputName(path)} is also an input; choose another output`);
  }
  return stats;
}

/** Refuses a hopeless output before the work for it is done. */
export function checkOutput(path: string): void {
  try {
    if (!outputStats(path)) landingOf(path);
  } catch (error) {
    throw fileError(error, 'write', outputName(path));
  }
}

/**
 * Refuses, before any work, an output that is hopeless, an input, or another of the outputs.
 * Options that were not given may stand in the lists as undefined.
 */
export function checkFiles(reads: (string | undefined)[], writes: (string | undefined)[]): void {
  for (const path of reads.filter((given) => given !== undefined)) {
    try {
      noteInput(inputStats(path));
    } catch (error) {
      throw fileError(error, 'read', inputName(path));
    }
  }
  const taken = new Set<string>();
  for (const path of writes.filter((given) => given !== undefined)) {
    checkOutput(path);
    const stats = outputStats(path);
    if (stats && !holdsData(stats)) continue;
    const place = stats ? identity(stats) : landingOf(path);
    if (taken.has(place)) {
      throw new UsageError(`two outputs would both be ${outputName(path)}; give each its own name`);
    }
    taken.add(place);
  }
}

export function checkBinaryOutput(path: string): void {
  if (path === '-' && process.stdout.isTTY) {
    throw new UsageError('binary data would garble the terminal; redirect it, or name a file');
  }
  checkOutput(path);
}

async function writeTo(path: string, chunks: Chunks): Promise<void> {
  const stdout = fstatSync(STDOUT, { bigint: true });
  const stats = outputStats(path);
  if (stats && identity(stats) === identity(stdout)) {
    // On a file, process.stdout overlooks a write that a full disk cuts short.
    if (stdout.isFile())
      await pipeline(chunks, createWriteStream('', { fd: STDOUT, autoClose: false }));
    else for await (const chunk of chunks) await writeToPipe(chunk);
  } else if (stats && !stats.isFile()) await pipeline(chunks, createWriteStream(path));
  else await replaceFile(path, chunks);
}

function writeToPipe(chunk: Uint8Array): Promise<void> {
  return new Promise((resolve, reject) => {
    process.stdout.write(chunk, (error) => (error ? reject(error) : resolve()));
  });
}

/**
 * Writes a file piece by piece. It appears whole or not at all, also if `chunks` throws; a device
 * or a pipe is written directly. A file that this run has read is refused.
 */
export async function writeChunks(path: string, chunks: Chunks): Promise<void> {
  try {
    await writeTo(path, chunks);
  } catch (error) {
    throw fileError(error, 'write', outputName(path));
  }
}

/** Writes a whole file, as `writeChunks` does. */
export async function writeOutput(path: string, content: Uint8Array | string): Promise<void> {
  await writeChunks(path, [typeof content === 'string' ? Buffer.from(content) : content]);
}

/** Runs `work`, and puts the input's name before any complaint about its content. */
export async function blaming<Result>(
  path: string,
  work: () => Result | Promise<Result>,
): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    throw error instanceof DataError
      ? new DataError(`${inputName(path)}: ${error.message}`)
      : error;
  }
}
