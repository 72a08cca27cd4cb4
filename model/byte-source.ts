// Bytes that need not be in memory.

/** Can be read at any place, as a file can. A Uint8Array is one. */
export interface ByteSource {
  readonly length: number;
  /** Stops at the source's end. */
  subarray(start: number, end: number): Uint8Array;
}

/** Can only be read from the start, but as often as asked. */
export interface ByteFlow {
  readonly length: number;
  chunks(): AsyncIterable<Uint8Array> | Iterable<Uint8Array>;
}

const CHUNK_BYTES = 1 << 16;

export function wholeOf(source: ByteSource): Uint8Array {
  return source instanceof Uint8Array ? source : source.subarray(0, source.length);
}

export function partOf(source: ByteSource, offset: number, length: number): ByteSource {
  if (source instanceof Uint8Array) return source.subarray(offset, offset + length);
  return {
    length,
    subarray: (start, end) => source.subarray(offset + start, offset + Math.min(end, length)),
  };
}

export function* chunksOf(source: ByteSource, bytes = CHUNK_BYTES): Generator<Uint8Array> {
  for (let at = 0; at < source.length; at += bytes) yield source.subarray(at, at + bytes);
}

export function flowOf(data: ByteSource | ByteFlow): ByteFlow {
  return 'chunks' in data ? data : { length: data.length, chunks: () => chunksOf(data, 1 << 20) };
}

export async function gathered(data: ByteSource | ByteFlow): Promise<Uint8Array> {
  if (!('chunks' in data)) return wholeOf(data);
  const bytes = new Uint8Array(data.length);
  let at = 0;
  for await (const chunk of data.chunks()) {
    bytes.set(chunk, at);
    at += chunk.length;
  }
  return bytes;
}

/** The same bytes in chunks of whole units, and last whatever is left over. */
export async function* inWholeUnits(
  chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
  unitBytes: number,
): AsyncGenerator<Uint8Array> {
  let waiting: Uint8Array[] = [];
  let length = 0;
  for await (const chunk of chunks) {
    waiting.push(chunk);
    length += chunk.length;
    if (length < unitBytes) continue;
    const all = waiting.length > 1 ? Buffer.concat(waiting) : chunk;
    length %= unitBytes;
    waiting = length > 0 ? [all.subarray(all.length - length)] : [];
    yield all.subarray(0, all.length - length);
  }
  if (length > 0) yield Buffer.concat(waiting);
}
