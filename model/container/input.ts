// Lets a format be read from front to back, as if all its bytes were there, while they come in chunks.
import type { FrameCoder } from '../bits/frame-coder.js';
import { isPadding } from '../bits/padding.js';
import { PIECE_BYTES, piecesOf } from '../bits/queue.js';
import { concatBytes } from '../bits/streams.js';

/** A reader at work. It yields pieces of output, and undefined when it waits for input. */
export type Reading<Result = void> = Generator<Uint8Array | undefined, Result>;

/** Padding of any length, in little memory. */
export type Padding = { byte: number; count: number }[];

/** Bytes that change between 00 and ff more often than this are not held as one padding. */
const MAX_RUNS = 4096;

export function* bytesOf(padding: Padding): Generator<Uint8Array> {
  for (const { byte, count } of padding) {
    const piece = new Uint8Array(Math.min(count, PIECE_BYTES)).fill(byte);
    for (let left = count; left > 0; left -= piece.length) yield piece.subarray(0, left);
  }
}

export class Input {
  /** How many bytes have been read. */
  position = 0;
  private next: Uint8Array = new Uint8Array(0);
  private readonly later: Iterator<Uint8Array>[] = [];
  private ended = false;

  add(chunk: Uint8Array): void {
    this.later.push(piecesOf(chunk)[Symbol.iterator]());
  }

  end(): void {
    this.ended = true;
  }

  /** The bytes at hand, which stay unread: at least `count`, unless the input ends before. */
  *peek(count = 1): Reading<Uint8Array> {
    while (this.next.length < count) {
      if (this.later.length > 0) {
        const piece = this.later[0].next();
        if (piece.done) this.later.shift();
        else this.next = concatBytes([this.next, piece.value]);
      } else if (this.ended) break;
      else yield;
    }
    return this.next;
  }

  /** Reads `count` of the bytes at hand. */
  take(count: number): Uint8Array {
    const taken = this.next.subarray(0, count);
    this.next = this.next.subarray(count);
    this.position += taken.length;
    return taken;
  }

  /** Reads the 00 and ff bytes that come next; only the first, if they alternate without end. */
  *takePadding(): Reading<Padding> {
    const padding: Padding = [];
    while (padding.length < MAX_RUNS) {
      const bytes = yield* this.peek();
      const byte = bytes[0];
      if (!isPadding(byte)) break;
      let count = 1;
      while (count < bytes.length && bytes[count] === byte) count++;
      this.take(count);
      if (padding.at(-1)?.byte === byte) padding[padding.length - 1].count += count;
      else padding.push({ byte, count });
    }
    return padding;
  }

  /** Undoes the reading of `bytes` and of the padding after them. */
  putBack(bytes: Uint8Array, padding: Padding = []): void {
    this.later.unshift(bytesOf(padding), [this.next].values());
    this.next = bytes;
    this.position -= padding.reduce((total, { count }) => total + count, bytes.length);
  }
}

/** Runs a reader on chunks as they come. */
export abstract class ChunkReader implements FrameCoder {
  private readonly input = new Input();
  private reading: Reading | undefined;

  /** Must read to the input's end, or throw. */
  protected abstract read(input: Input): Reading;

  *push(chunk: Uint8Array): Iterable<Uint8Array> {
    this.input.add(chunk);
    yield* this.resume();
  }

  *finish(): Iterable<Uint8Array> {
    this.input.end();
    yield* this.resume();
  }

  private *resume(): Iterable<Uint8Array> {
    this.reading ??= this.read(this.input);
    for (let step = this.reading.next(); step.value; step = this.reading.next()) yield step.value;
  }
}
