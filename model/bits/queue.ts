import { requireBytes, wordAt } from '../bytes.js';
import { countOnes } from './words.js';

/** The fast coders take input, and hand out output, in pieces of about this size. */
export const PIECE_BYTES = 1 << 16;

export function* piecesOf(chunk: Uint8Array): Iterable<Uint8Array> {
  requireBytes(chunk);
  for (let at = 0; at < chunk.length; at += PIECE_BYTES) yield chunk.subarray(at, at + PIECE_BYTES);
}

/** A queue of bits of fixed capacity. Past `length` all are 0, so that adding zeros is free. */
export class BitQueue {
  readonly bytes: Uint8Array;
  readonly view: DataView;
  length = 0;

  /** Holds a piece and `spareBits` more. */
  constructor(spareBits: number) {
    this.bytes = new Uint8Array(PIECE_BYTES + (spareBits >>> 3) + 32);
    this.view = new DataView(this.bytes.buffer);
  }

  /** The 32 bits from `position` on. */
  word(position: number): number {
    return wordAt(this.view, position);
  }

  /** A field of 1 to 32 bits; one of 32 may come out negative. */
  field(position: number, bits: number): number {
    return (this.word(position) >>> (32 - bits)) | 0;
  }

  /** A field of 1 to 53 bits. */
  wideField(position: number, bits: number): number {
    if (bits <= 32) return this.field(position, bits) >>> 0;
    return this.field(position, bits - 32) * 2 ** 32 + (this.word(position + bits - 32) >>> 0);
  }

  bigField(position: number, bits: number): bigint {
    let value = 0n;
    for (let done = 0; done < bits; done += 48) {
      const step = Math.min(48, bits - done);
      value = (value << BigInt(step)) | BigInt(this.wideField(position + done, step));
    }
    return value;
  }

  weight(position: number, bits: number): number {
    let ones = 0;
    let done = 0;
    for (; done + 32 < bits; done += 32) ones += countOnes(this.word(position + done));
    return ones + countOnes(this.field(position + done, bits - done));
  }

  /** Adds a field of 0 to 32 bits. */
  add(value: number, bits: number): void {
    const { view, length } = this;
    const at = (length >>> 5) << 2;
    const shift = length & 31;
    const aligned = value << (32 - bits);
    view.setInt32(at, view.getInt32(at) | (aligned >>> shift));
    view.setInt32(at + 4, (aligned << 1) << (31 - shift));
    this.length = length + bits;
  }

  /** Adds a field of up to 53 bits. */
  addWide(value: number, bits: number): void {
    if (bits > 32) this.add(Math.floor(value / 2 ** 32), bits - 32);
    this.add(value | 0, Math.min(bits, 32));
  }

  addBig(value: bigint, bits: number): void {
    for (let left = bits; left > 0; left -= 48) {
      const step = Math.min(48, left);
      this.addWide(Number(BigInt.asUintN(step, value >> BigInt(left - step))), step);
    }
  }

  addOnes(count: number): void {
    for (let left = count; left > 0; left -= 32) this.add(-1, Math.min(32, left));
  }

  addFrom(source: BitQueue, position: number, bits: number): void {
    for (let done = 0; done < bits; done += 32) {
      const step = Math.min(32, bits - done);
      this.add(source.field(position + done, step), step);
    }
  }

  /** For a queue that holds whole bytes. */
  addBytes(bytes: Uint8Array): void {
    this.bytes.set(bytes, this.length >>> 3);
    this.length += bytes.length * 8;
  }

  /** Returns a function that brings the present content back. */
  save(): () => void {
    const { length } = this;
    const content = this.bytes.slice(0, (length + 7) >>> 3);
    return () => {
      this.bytes.fill(0).set(content);
      this.length = length;
    };
  }

  drop(count: number): void {
    const used = (this.length + 7) >>> 3;
    this.bytes.copyWithin(0, count, used).fill(0, used - count, used);
    this.length -= count * 8;
  }

  /** Also clears the rest of the last word, where a predictor may have written. */
  clear(): void {
    this.bytes.fill(0, 0, (this.length >>> 3) + 8);
    this.length = 0;
  }

  /** Removes and returns the first `count` bytes. */
  take(count: number): Uint8Array {
    const taken = this.bytes.slice(0, count);
    this.drop(count);
    return taken;
  }
}
