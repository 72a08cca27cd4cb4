// A user's data file, from the disk to the bytes that the core would see.
import { type ByteFlow, type ByteSource, flowOf, gathered } from '../../model/byte-source.js';
import { RAW } from '../../model/input/content.js';
import { type ExcerptPlan, type Extent, stretchesOf } from '../../model/input/excerpts.js';
import { formatOf } from '../../model/input/format.js';
import { type OnDoubt, type OpenReading, openReading } from '../../model/input/read.js';
import {
  type Account,
  type InputFormat,
  type InputOptions,
  type Layout,
  MAX_READING_BYTES,
  type Reading,
} from '../../model/input/reading.js';
import { thinStream } from './excerpts.js';
import { inputName } from './file-errors.js';
import { openInput } from './file-source.js';
import { blaming, type SizeLimit, tooLarge } from './files.js';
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
/** These are read piece by piece, whatever their length. */
const STREAMED: InputFormat[] = ['raw', 'wav', 'npy', 'sr', 'vcd'];

interface Work<Result> {
  onDoubt: OnDoubt;
  /** On raw bytes, so that those of a pipe are not copied without end. */
  rawLimit?: SizeLimit;
  onReading(reading: OpenReading): Promise<Result>;
  /** Takes the raw bytes of a pipe as they come. */
  onPipe?(account: Account & Layout, chunks: AsyncIterable<Uint8Array>): Promise<Result>;
}

async function withReading<Result>(
  path: string,
  options: InputOptions,
  { onDoubt, rawLimit, onReading, onPipe }: Work<Result>,
): Promise<Result> {
  const { head, pipe, withSource } = await openInput(path);
  const format = await formatOf(head, path, options);
  const open = (file: ByteSource): Promise<OpenReading> =>
    openReading(file, path, options, onDoubt);
  const limit = STREAMED.includes(format) ? undefined : PARSED_LIMIT;
  return blaming(path, async () =>
    format === 'raw' && pipe && onPipe
      ? onPipe(await open(head), pipe)
      : withSource(format === 'raw' ? rawLimit : limit, async (file) =>
          onReading(await open(file)),
        ),
  );
}

/** Reads a file whole. `limit` is on the bytes that the core would see. */
export function readData(
  path: string,
  options: InputOptions,
  { limit, onDoubt }: { limit: SizeLimit; onDoubt: OnDoubt },
): Promise<Reading> {
  return withReading(path, options, {
    onDoubt,
    rawLimit: limit,
    async onReading({ data, ...reading }) {
      if (data.length > limit.bytes) throw tooLarge(path, limit);
      return { ...reading, bytes: await gathered(data) };
    },
  });
}

async function excerptsOf(data: ByteSource | ByteFlow, extents: Extent[]): Promise<Uint8Array[]> {
  if (!('chunks' in data)) {
    return extents.map(({ start, length }) => data.subarray(start, start + length));
  }
  const excerpts = extents.map(({ length }) => new Uint8Array(length));
  let at = 0;
  for await (const chunk of data.chunks()) {
    for (const [index, { start, length }] of extents.entries()) {
      if (start >= at + chunk.length || start + length <= at) continue;
      const part = chunk.subarray(Math.max(0, start - at), start + length - at);
      excerpts[index].set(part, Math.max(0, at - start));
    }
    at += chunk.length;
  }
  return excerpts;
}

/** Of raw bytes, captures, and most WAV and NumPy files, it holds no more than the excerpts. */
export function readExcerpts(
  path: string,
  options: InputOptions,
  plan: ExcerptPlan & { onDoubt: OnDoubt },
): Promise<Excerpts> {
  return withReading<Excerpts>(path, options, {
    onDoubt: plan.onDoubt,
    onPipe: async (account, chunks) => ({
      ...account,
      ...(await thinStream(chunks, plan, account)),
    }),
    onReading: async ({ data, ...reading }) => ({
      ...reading,
      excerpts: await excerptsOf(data, stretchesOf(data.length, plan, reading)),
      totalBytes: data.length,
    }),
  });
}

/** Hands the core's bytes to `write`, piece by piece. */
export function streamData(
  path: string,
  options: InputOptions,
  write: (chunks: Chunks) => Promise<void>,
): Promise<Account> {
  return withReading<Account>(path, options, {
    onDoubt: 'stop',
    onPipe: (account, chunks) => write(chunks).then(() => account),
    onReading: (reading) => write(flowOf(reading.data).chunks()).then(() => reading),
  });
}

/** Says on standard error what was read and how, and in a second line what may be wrong. */
export function tellReading(path: string, { format, summary, warning }: Account): void {
  const name = inputName(path);
  const isPlain = format === 'raw' || format === 'list';
  if (!warning || !isPlain) console.error(`binomix: read ${name} as ${summary}`);
  if (warning) console.error(`binomix: warning: ${name}: ${warning}`);
}

/** For the commands whose usual input is a raw binary file, which is no news. */
export function tellUnlessRaw(path: string, account: Account): void {
  if (account.summary !== RAW.what || account.warning) tellReading(path, account);
}
