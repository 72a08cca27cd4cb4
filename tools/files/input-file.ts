// A user's data file, from the disk to the bytes that the core would see.
import { statSync } from 'node:fs';
import { sum } from '../../model/arithmetic.js';
import { concatBytes } from '../../model/bits/streams.js';
import { RAW } from '../../model/input/content.js';
import { type ExcerptPlan, stretchesOf } from '../../model/input/excerpts.js';
import { HEAD_BYTES } from '../../model/input/format.js';
import { findSpan, type OnDoubt, readBytes, type Span } from '../../model/input/read.js';
import {
  type Account,
  type InputOptions,
  type Layout,
  MAX_READING_BYTES,
  type Reading,
} from '../../model/input/reading.js';
import { readStretches, thinStream } from './excerpts.js';
import { inputName } from './file-errors.js';
import { blaming, readChunks, readInput, type SizeLimit, tooLarge } from './files.js';
import type { Chunks } from './replace-file.js';

export type { ExcerptPlan, OnDoubt };

export interface Excerpts extends Account, Layout {
  /** Each starts at a row, or at a sample of the first channel. */
  excerpts: Uint8Array[];
  totalBytes: number;
}

const PARSED_LIMIT: SizeLimit = {
  bytes: MAX_READING_BYTES,
  of: 'a file that must be parsed',
  cure: 'give a part of it, or --as raw',
};

interface Opened {
  /** All of the file, from its first byte. */
  chunks: AsyncGenerator<Uint8Array>;
  /** Of a file that can be read at any place, unlike a pipe. */
  size?: number;
  span?: Span;
  close(): Promise<unknown>;
}

async function openInput(path: string, options: InputOptions): Promise<Opened> {
  const source = readChunks(path);
  const stats = path === '-' ? undefined : statSync(path);
  // The files of /proc and their like claim to be empty.
  const size = stats?.isFile() && stats.size > 0 ? stats.size : undefined;
  const first: Uint8Array[] = [];
  while (sum(first.map(({ length }) => length)) <= HEAD_BYTES) {
    const { done, value } = await source.next();
    if (done) break;
    first.push(value);
  }
  const head = concatBytes(first);
  async function* chunks(): AsyncGenerator<Uint8Array> {
    yield head;
    yield* source;
  }
  const span = await findSpan(head, size ?? Infinity, path, options);
  const isUsable = size !== undefined || span?.format === 'raw';
  return {
    chunks: chunks(),
    size,
    span: isUsable ? span : undefined,
    close: () => source.return(undefined),
  };
}

async function readOpened(
  path: string,
  { chunks, size = 0 }: Opened,
  options: InputOptions,
  onDoubt: OnDoubt,
): Promise<Reading> {
  const parts: Uint8Array[] = [];
  let total = 0;
  for await (const chunk of chunks) {
    total += chunk.length;
    if (Math.max(size, total) > PARSED_LIMIT.bytes) throw tooLarge(path, PARSED_LIMIT);
    parts.push(chunk);
  }
  return blaming(path, () => readBytes(concatBytes(parts), path, options, onDoubt));
}

/** Reads a file whole. `limit` is on the file, and on the bytes that the core would see. */
export async function readData(
  path: string,
  options: InputOptions,
  { limit, onDoubt }: { limit: SizeLimit; onDoubt: OnDoubt },
): Promise<Reading> {
  const file = await readInput(path, limit);
  const reading = await blaming(path, () => readBytes(file, path, options, onDoubt));
  if (reading.bytes.length > limit.bytes) throw tooLarge(path, limit);
  return reading;
}

/** Of raw bytes, and of most WAV and NumPy files, it reads no more than the excerpts. */
export async function readExcerpts(
  path: string,
  options: InputOptions,
  plan: ExcerptPlan & { onDoubt: OnDoubt },
): Promise<Excerpts> {
  const opened = await openInput(path, options);
  if (!opened.span) {
    const { bytes, ...reading } = await readOpened(path, opened, options, plan.onDoubt);
    const stretches = stretchesOf(bytes.length, plan, reading);
    const excerpts = stretches.map(({ start, length }) => bytes.subarray(start, start + length));
    return { ...reading, excerpts, totalBytes: bytes.length };
  }
  const { offset, length, ...account } = opened.span;
  if (opened.size === undefined)
    return { ...account, ...(await thinStream(opened.chunks, plan, account)) };
  await opened.close();
  const excerpts = await readStretches(path, offset, stretchesOf(length, plan, account));
  return { ...account, excerpts, totalBytes: length };
}

async function* within(chunks: Chunks, { offset, length }: Span): AsyncGenerator<Uint8Array> {
  let at = 0;
  for await (const chunk of chunks) {
    yield chunk.subarray(Math.max(0, offset - at), Math.max(0, offset + length - at));
    at += chunk.length;
  }
}

/** The core's bytes piece by piece. Those that need no parsing may be of any length. */
export async function streamData(
  path: string,
  options: InputOptions,
): Promise<Account & Layout & { chunks: Chunks }> {
  const opened = await openInput(path, options);
  if (opened.span) return { ...opened.span, chunks: within(opened.chunks, opened.span) };
  const { bytes, ...reading } = await readOpened(path, opened, options, 'stop');
  return { ...reading, chunks: [bytes] };
}

/** Says on standard error, in one line, what was read and how. */
export function tellReading(path: string, { summary, warning }: Account): void {
  const name = inputName(path);
  console.error(
    warning ? `binomix: warning: ${name}: ${warning}` : `binomix: read ${name} as ${summary}`,
  );
}

/** For the commands whose usual input is a raw binary file, which is no news. */
export function tellUnlessRaw(path: string, account: Account): void {
  if (account.summary !== RAW.what || account.warning) tellReading(path, account);
}
