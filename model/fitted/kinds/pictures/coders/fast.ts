// The frames of plain.ts, in 32-bit integers, a batch of values at a time.
import { type BitQueue, PIECE_BYTES } from '../../../../bits/queue.js';
import { damagedFrame } from '../../../frame/damage.js';
import type { CodewordQueue, UnitDecoder, UnitEncoder } from '../../../frame/fast-codewords.js';
import { AT_END, GroupReader, GroupWriter } from '../../groups/code/fast.js';
import { GROUP } from '../../groups/code/group.js';
import type { PicturesCode } from '../code.js';
import { Levels } from './levels.js';
import { BATCH_VALUES, Predictor } from './predictor.js';
import { Values } from './values.js';

class PicturesCoder {
  readonly stepBytes: number;
  protected readonly words: Values;
  protected readonly predictor: Predictor;
  protected readonly levels: Levels;

  constructor({ profile, unitBytes }: PicturesCode) {
    this.stepBytes = unitBytes | 0;
    this.words = new Values(profile);
    this.predictor = new Predictor(profile);
    this.levels = new Levels(profile);
  }

  reset(): void {
    this.predictor.reset();
    this.levels.reset();
  }
}

export class PicturesEncoder extends PicturesCoder implements UnitEncoder {
  private readonly writer: GroupWriter;
  /** Of all frames, so that a refusal names a place in the data and not in a packet. */
  private doneBytes = 0;

  constructor(code: PicturesCode, codewords: CodewordQueue) {
    super(code);
    this.writer = new GroupWriter(code, codewords);
  }

  encode(data: DataView, bytes: number, dataBytes = bytes): void {
    const { words, predictor, writer, levels } = this;
    words.check(data, dataBytes, this.doneBytes);
    this.doneBytes += dataBytes;
    for (let byte = 0; byte < bytes; byte += BATCH_VALUES * words.bytes) {
      const count = Math.min(BATCH_VALUES, ((bytes - byte) / words.bytes) | 0);
      words.load(data, byte, predictor.values, predictor.at, count);
      predictor.predict(count, Math.min(count, Math.ceil((dataBytes - byte) / words.bytes) | 0));
      predictor.pass(count);
      for (let at = 0; at < count; at += GROUP) {
        levels.follow(writer.write(predictor.misses, at, levels.level));
      }
    }
  }
}

export class PicturesDecoder extends PicturesCoder implements UnitDecoder {
  private readonly reader: GroupReader;
  /** The misses that wait for the rest of their unit. */
  private count = 0;

  constructor(code: PicturesCode) {
    super(code);
    this.reader = new GroupReader(code);
  }

  override reset(): void {
    super.reset();
    this.count = 0;
  }

  decode(input: BitQueue, start: number, output: BitQueue): number {
    const { words, predictor } = this;
    this.reader.position = start;
    for (let stop = 0; stop >= 0 && output.length < 8 * PIECE_BYTES;) {
      stop = this.fillBatch(input);
      const waiting = this.count % predictor.geometry.unitValues;
      if (stop === AT_END && waiting > 0) throw damagedFrame('ending');
      const whole = this.count - waiting;
      predictor.restore(whole);
      words.store(output.view, output.length >>> 3, predictor.values, predictor.at, whole);
      output.length += 8 * words.bytes * whole;
      predictor.pass(whole);
      predictor.misses.copyWithin(0, whole, this.count);
      this.count = waiting;
    }
    return this.reader.position;
  }

  restore(): void {
    // Each batch is restored as it is decoded.
  }

  /** Gives the reader's reason to stop, if it has one. */
  private fillBatch(input: BitQueue): number {
    const { reader, levels } = this;
    const { misses } = this.predictor;
    for (; this.count < BATCH_VALUES; this.count += GROUP) {
      const size = reader.read(input, misses, this.count, levels.level);
      if (size < 0) return size;
      levels.follow(size);
    }
    return 0;
  }
}
