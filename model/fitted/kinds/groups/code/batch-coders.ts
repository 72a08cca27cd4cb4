// The fast coders of any kind with the group code. The kind brings its predictor and its levels.
import { type BitQueue, PIECE_BYTES } from '../../../../bits/queue.js';
import { damagedFrame } from '../../../frame/damage.js';
import type { CodewordQueue, UnitDecoder, UnitEncoder } from '../../../frame/fast-codewords.js';
import { AT_END, GroupReader, GroupWriter } from './fast.js';
import { GROUP, type LevelSource } from './group.js';
import type { GroupCode } from './headers.js';

/** Turns the values of a batch into folded misses, and back. */
export interface Batch {
  readonly words: { bytes: number; check(view: DataView, dataBytes: number, before: number): void };
  readonly levels: LevelSource;
  /** In the order of the groups. They are whole units, and less than an output queue has to spare. */
  readonly misses: Int32Array;
  /** Fills `count` misses from the bytes at `at`. Those past `kept` only fill a unit, and are 0. */
  predict(data: DataView, at: number, count: number, kept: number): void;
  restore(data: DataView, at: number, count: number): void;
  /** Of the predictor. */
  reset(): void;
}

class BatchCoder {
  readonly stepBytes: number;

  constructor(
    code: GroupCode,
    protected readonly batch: Batch,
  ) {
    this.stepBytes = code.unitBytes | 0;
  }

  reset(): void {
    this.batch.reset();
    this.batch.levels.reset();
  }
}

export class BatchEncoder extends BatchCoder implements UnitEncoder {
  private readonly writer: GroupWriter;
  /** Of all frames, so that a refusal names a place in the data and not in a packet. */
  private doneBytes = 0;

  constructor(code: GroupCode, batch: Batch, codewords: CodewordQueue) {
    super(code, batch);
    this.writer = new GroupWriter(code, codewords);
  }

  encode(data: DataView, bytes: number, dataBytes = bytes): void {
    const { words, misses } = this.batch;
    words.check(data, dataBytes, this.doneBytes);
    this.doneBytes += dataBytes;
    for (let at = 0; at < bytes; at += misses.length * words.bytes) {
      const count = Math.min(misses.length, ((bytes - at) / words.bytes) | 0);
      const kept = Math.min(count, Math.ceil((dataBytes - at) / words.bytes) | 0);
      this.batch.predict(data, at, count, kept);
      this.write(count);
    }
  }

  private write(count: number): void {
    const { writer } = this;
    const { levels, misses } = this.batch;
    for (let at = 0; at < count; at += GROUP) levels.follow(writer.write(misses, at, levels.level));
  }
}

export class BatchDecoder extends BatchCoder implements UnitDecoder {
  private readonly reader: GroupReader;
  /** The misses that wait for the rest of their unit. */
  private count = 0;

  constructor(code: GroupCode, batch: Batch) {
    super(code, batch);
    this.reader = new GroupReader(code);
  }

  override reset(): void {
    super.reset();
    this.count = 0;
  }

  decode(input: BitQueue, start: number, output: BitQueue): number {
    const { words, misses } = this.batch;
    const unitValues = (this.stepBytes / words.bytes) | 0;
    this.reader.position = start;
    for (let stop = 0; stop >= 0 && output.length < 8 * PIECE_BYTES;) {
      stop = this.read(input);
      const waiting = this.count % unitValues;
      if (stop === AT_END && waiting > 0) throw damagedFrame('ending');
      const whole = this.count - waiting;
      this.batch.restore(output.view, output.length >>> 3, whole);
      output.length += 8 * words.bytes * whole;
      misses.copyWithin(0, whole, this.count);
      this.count = waiting;
    }
    return this.reader.position;
  }

  restore(): void {
    // Each batch is restored as it is decoded.
  }

  /** Fills the batch, or gives the reader's reason to stop. */
  private read(input: BitQueue): number {
    const { reader } = this;
    const { levels, misses } = this.batch;
    for (; this.count < misses.length; this.count += GROUP) {
      const size = reader.read(input, misses, this.count, levels.level);
      if (size < 0) return size;
      levels.follow(size);
    }
    return 0;
  }
}
