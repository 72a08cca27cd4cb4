// A file or a pipe as bytes that can be read at any place, without holding them in memory.
import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { concatBytes } from '../../model/bits/streams.js';
import type { ByteSource } from '../../model/byte-source.js';
import { quoted, UsageError } from '../../model/errors.js';
import { HEAD_BYTES } from '../../model/input/format.js';
import { inScratchFolder } from '../folders.js';
import { fileError, inputName } from './file-errors.js';
import { readChunks, type SizeLimit, tooLarge } from './files.js';

export interface Input {
  /** All of it, or else more than HEAD_BYTES. */
  head: Uint8Array;
  /** Only of a pipe: all its bytes, once. */
  pipe?: AsyncIterable<Uint8Array>;
  /** For a pipe, in place of `pipe`: it is then copied to a scratch file. */
  withSource<Result>(
    limit: SizeLimit | undefined,
    work: (source: ByteSource) => Promise<Result>,
  ): Promise<Result>;
}

async function withFile<Result>(
  path: string,
  name: string,
  work: (source: ByteSource) => Result | Promise<Result>,
): Promise<Result> {
  const reading = <Value>(action: () => Value): Value => {
    try {
      return action();
    } catch (error) {
      throw fileError(error, 'read', name);
    }
  };
  const { size } = reading(() => statSync(path));
  const fd = reading(() => openSync(path, 'r'));
  const subarray = (start: number, end: number): Uint8Array => {
    const bytes = new Uint8Array(Math.max(0, Math.min(end, size) - start));
    for (let offset = 0; offset < bytes.length;) {
      const count = reading(() =>
        readSync(fd, bytes, offset, bytes.length - offset, start + offset),
      );
      if (count === 0) throw new UsageError(`${name} shrank while it was read; try again`);
      offset += count;
    }
    return bytes;
  };
  try {
    return await work({ length: size, subarray });
  } finally {
    closeSync(fd);
  }
}

async function* limited(
  path: string,
  chunks: AsyncIterable<Uint8Array>,
  limit?: SizeLimit,
): AsyncGenerator<Uint8Array> {
  let total = 0;
  for await (const chunk of chunks) {
    total += chunk.length;
    if (limit && total > limit.bytes) throw tooLarge(path, limit);
    yield chunk;
  }
}

export async function openInput(path: string): Promise<Input> {
  const rest = readChunks(path);
  const name = inputName(path);
  const first: Uint8Array[] = [];
  let hasEnded = false;
  for (let length = 0; length <= HEAD_BYTES && !hasEnded;) {
    const { done, value } = await rest.next();
    if (done) hasEnded = true;
    else length += first[first.push(value) - 1].length;
  }
  const head = concatBytes(first);
  const stats = path === '-' ? undefined : statSync(path);
  // The files of /proc and their like claim to be empty.
  const size = hasEnded ? head.length : stats?.isFile() && stats.size;
  if (hasEnded || size) {
    await rest.return(undefined);
    return {
      head,
      withSource(limit, work) {
        if (limit && Number(size) > limit.bytes) throw tooLarge(path, limit);
        return hasEnded ? work(head) : withFile(path, name, work);
      },
    };
  }
  async function* all(): AsyncGenerator<Uint8Array> {
    try {
      yield head;
      yield* rest;
    } finally {
      await rest.return(undefined);
    }
  }
  const pipe = all();
  return {
    head,
    pipe,
    withSource: (limit, work) =>
      inScratchFolder(async (folder) => {
        const copy = join(folder, 'input');
        await writeFile(copy, limited(path, pipe, limit)).catch((error: unknown) => {
          throw fileError(error, 'write', `a copy of ${name} in ${quoted(tmpdir())}`);
        });
        return withFile(copy, name, work);
      }),
  };
}
