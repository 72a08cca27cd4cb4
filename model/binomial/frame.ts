// The plain model of a frame, written to be read: the reference for the RTL and for fast paths.
import { lowMask } from '../arithmetic.js';
import type { FrameCoder } from '../bits/frame-coder.js';
import { BitReader, type BitString, BitWriter } from '../bits/streams.js';
import { DataError } from '../errors.js';
import { CodewordReader, encodeBlock, encodeRun } from './codeword.js';
import { endingFormat, readEnding, writeEnding } from './ending.js';
import { type CodeTable, isFixedWeight, longestCodeword, longestRun } from './table.js';
import { XorDelay } from './xor-delay.js';

export class PlainFrameEncoder implements FrameCoder {
  private readonly input = new BitReader();
  private readonly output = new BitWriter();
  private readonly xor: XorDelay;
  private run = 0;

  constructor(private readonly table: CodeTable) {
    this.xor = new XorDelay(table.xorDistance);
  }

  push(chunk: Uint8Array): Uint8Array[] {
    this.input.append(chunk);
    while (this.input.remaining >= this.table.n) this.encodeNextBlock();
    return [this.output.takeBytes()];
  }

  finish(): Uint8Array[] {
    const tail = this.input.remaining;
    // Padded with zeros, a partial block would not have the fixed weight, so it goes as it is.
    if (isFixedWeight(this.table)) this.output.writeBig(this.input.readBig(tail), tail);
    else if (tail > 0) this.encodeNextBlock();
    this.endRun();
    writeEnding(this.output, this.table.n, tail);
    return [this.output.takeBytes()];
  }

  private encodeNextBlock(): void {
    const block = this.xor.applyToBlock(this.input.readBig(this.table.n), this.table.n);
    if (block === 0n && longestRun(this.table) > 0) {
      if (++this.run === longestRun(this.table)) this.endRun();
    } else {
      this.endRun();
      this.write(encodeBlock(this.table, block));
    }
  }

  private endRun(): void {
    if (this.run > 0) this.write(encodeRun(this.table, this.run));
    this.run = 0;
  }

  private write({ value, length }: BitString): void {
    this.output.writeBig(value, length);
  }
}

const OUTPUT_PIECE_BITS = 8 << 16;

export class PlainFrameDecoder implements FrameCoder {
  private readonly input = new BitReader();
  private readonly output = new BitWriter();
  private readonly codewords: CodewordReader;
  private readonly xor: XorDelay;
  /** The newest block waits here, since the ending may say that it is partial. */
  private held: bigint | undefined;

  constructor(private readonly table: CodeTable) {
    this.codewords = new CodewordReader(table);
    this.xor = new XorDelay(table.xorDistance);
  }

  *push(chunk: Uint8Array): Iterable<Uint8Array> {
    const { n } = this.table;
    this.input.append(chunk);
    // Any of the last bits may turn out to be a raw partial block, the ending or its padding.
    yield* this.decodeDownTo(longestCodeword(this.table) + n + endingFormat(n).bits + 8);
    yield this.output.takeBytes();
  }

  *finish(): Iterable<Uint8Array> {
    const { length, tail } = readEnding(this.input.unread, this.table.n);
    const rawBits = isFixedWeight(this.table) ? tail : 0;
    yield* this.decodeDownTo(length + rawBits);
    if (this.input.remaining !== length + rawBits) {
      throw new DataError('damaged frame: it stops inside a codeword');
    }
    if (rawBits > 0) this.hold(this.input.readBig(rawBits) << BigInt(this.table.n - rawBits));
    this.writeLastBlock(tail);
    if (this.output.length % 8 !== 0) {
      throw new DataError('damaged frame: its blocks do not add up to whole bytes');
    }
    yield this.output.takeBytes();
  }

  private *decodeDownTo(remainingBits: number): Iterable<Uint8Array> {
    while (this.input.remaining > remainingBits) {
      const { block, count } = this.codewords.read(this.input);
      for (let copy = 0; copy < count; copy++) this.hold(this.xor.undoInBlock(block, this.table.n));
      if (this.output.length >= OUTPUT_PIECE_BITS) yield this.output.takeBytes();
    }
  }

  private hold(block: bigint): void {
    if (this.held !== undefined) this.output.writeBig(this.held, this.table.n);
    this.held = block;
  }

  private writeLastBlock(tail: number): void {
    const padding = tail === 0 ? 0 : this.table.n - tail;
    if (this.held === undefined && tail === 0) return;
    if (this.held === undefined || (this.held & lowMask(padding)) !== 0n) {
      throw new DataError('damaged frame: its last block does not fit its ending');
    }
    this.output.writeBig(this.held >> BigInt(padding), this.table.n - padding);
  }
}
