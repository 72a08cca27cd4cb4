// The bytes of PlainFrameEncoder, without a bigint for each block.
import { span } from '../../arithmetic.js';
import type { FrameCoder } from '../../bits/frame-coder.js';
import { BitQueue, PIECE_BYTES, piecesOf } from '../../bits/queue.js';
import { BitWriter } from '../../bits/streams.js';
import { encodeBlock } from '../codeword.js';
import { writeEnding } from '../ending.js';
import { type CodeTable, isFixedWeight, longestCodeword, longestRun, rowOf } from '../table.js';
import { FastRanker } from './rank.js';
import { Action, fastRow, type FastRow, fastRunRows } from './table.js';
import { XorDelay } from '../xor-delay.js';

export class FastFrameEncoder implements FrameCoder {
  private readonly n: number;
  private readonly rows: FastRow[];
  private readonly runRows: FastRow[];
  private readonly longestRun: number;
  private readonly ranker: FastRanker;
  private readonly xor: XorDelay;
  private readonly input: BitQueue;
  private readonly output: BitQueue;
  /** Where the next block starts in `input`. */
  private position = 0;
  /** The words of `input` that have been through the XOR stage. */
  private mixedWords = 0;
  private run = 0;

  constructor(private readonly table: CodeTable) {
    this.n = table.n;
    this.rows = span(0, table.n).map((weight) => fastRow(rowOf(table, weight)));
    this.runRows = fastRunRows(table);
    this.longestRun = longestRun(table);
    this.ranker = new FastRanker(table.n);
    this.xor = new XorDelay(table.xorDistance);
    this.input = new BitQueue(2 * table.n);
    this.output = new BitQueue(3 * longestCodeword(table));
  }

  *push(chunk: Uint8Array): Iterable<Uint8Array> {
    for (const piece of piecesOf(chunk)) {
      this.input.addBytes(piece);
      yield* this.encodeUpTo(this.input.length & ~31);
      const spentWords = this.position >>> 5;
      this.input.drop(spentWords * 4);
      this.position -= spentWords * 32;
      this.mixedWords -= spentWords;
    }
  }

  *finish(): Iterable<Uint8Array> {
    const { n, input, output } = this;
    const tail = (input.length - this.position) % n;
    const rawBits = isFixedWeight(this.table) ? tail : 0;
    yield* this.encodeUpTo(input.length - tail + (tail > rawBits ? n : 0));
    output.addFrom(input, this.position, rawBits);
    this.endRun();
    const last = new BitWriter();
    if (output.length > 0) last.writeBig(output.bigField(0, output.length), output.length);
    writeEnding(last, n, tail);
    yield last.takeBytes();
  }

  private *encodeUpTo(end: number): Iterable<Uint8Array> {
    const words = (end + 31) >>> 5;
    this.xor.apply(this.input.view, this.mixedWords, words);
    this.mixedWords = words;
    while (this.position + this.n <= end) {
      this.encodeBlocks(end);
      yield this.output.take(this.output.length >>> 3);
    }
  }

  /** Encodes the blocks before `end`, or until a piece of output is full. */
  private encodeBlocks(end: number): void {
    const { n, input, output, rows, ranker, longestRun } = this;
    let { position } = this;
    for (; position + n <= end && output.length < PIECE_BYTES * 8; position += n) {
      const weight = input.weight(position, n);
      if (weight === 0 && longestRun > 0) {
        if (++this.run === longestRun) this.endRun();
        continue;
      }
      if (this.run > 0) this.endRun();
      const { action, header, headerBits, payloadBits } = rows[weight];
      if (action === Action.Plain) {
        const { value, length } = encodeBlock(this.table, input.bigField(position, n));
        output.addBig(value, length);
        continue;
      }
      output.add(header, headerBits);
      if (action === Action.Rank) output.addWide(ranker.rank(input, position), payloadBits);
      else if (action === Action.Number)
        output.addFrom(input, position, this.numberLength(position));
      else if (action === Action.Raw) output.addFrom(input, position, n);
    }
    this.position = position;
  }

  private endRun(): void {
    if (this.run === 0) return;
    const runClass = 31 - Math.clz32(this.run);
    const { header, headerBits } = this.runRows[runClass];
    this.output.add(header, headerBits);
    this.output.add(this.run - (1 << runClass), runClass);
    this.run = 0;
  }

  /** The block's length without its final run. It holds both a one and a zero. */
  private numberLength(start: number): number {
    const { n, input } = this;
    const finalRun = -input.field(start + n - 1, 1) | 0;
    for (let left = n; ; left -= 32) {
      const bits = Math.min(32, left);
      const differing = (input.word(start + left - bits) ^ finalRun) >>> (32 - bits);
      if (differing !== 0) return left - 31 + Math.clz32(differing & -differing);
    }
  }
}
