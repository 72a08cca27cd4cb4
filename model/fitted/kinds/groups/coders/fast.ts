// The frames of plain.ts, in 32-bit integers, a batch of misses at a time.
import { span } from '../../../../arithmetic.js';
import { type BitQueue, PIECE_BYTES } from '../../../../bits/queue.js';
import { damagedFrame } from '../../../frame/damage.js';
import type { CodewordQueue, UnitDecoder, UnitEncoder } from '../../../frame/fast-codewords.js';
import { type GroupsCode, predictorOf, unitOrder } from '../arrangement.js';
import { AT_END, GroupReader, GroupWriter } from '../code/fast.js';
import { GROUP } from '../code/group.js';
import { BatchPredictors } from './batches.js';
import { Levels } from './levels.js';
import { Words } from './words.js';

/** Whole units of every size, and less than an output queue has to spare. */
const BATCH_SAMPLES = 960;

/** For each of so many samples in turn, the place of its miss in the order of the groups. */
export function missPlaces(channels: number, samples: number): Int32Array {
  const order = unitOrder(channels);
  const inUnit = span(0, order.length - 1).map((place) => order.indexOf(place));
  const places = new Int32Array(samples);
  for (let at = 0; at < samples; at += order.length) {
    for (let place = 0; place < order.length; place++) places[at + place] = at + inUnit[place];
  }
  return places;
}

class GroupsCoder {
  readonly stepBytes: number;
  protected readonly words: Words;
  protected readonly predictors: BatchPredictors;
  protected readonly levels: Levels;
  readonly values = new Int32Array(BATCH_SAMPLES);
  readonly misses = new Int32Array(BATCH_SAMPLES);
  readonly places: Int32Array;

  constructor({ profile, unitBytes }: GroupsCode) {
    this.stepBytes = unitBytes | 0;
    this.words = new Words(profile);
    this.predictors = new BatchPredictors(predictorOf(profile));
    this.levels = new Levels(profile);
    this.places = missPlaces(profile.channels, BATCH_SAMPLES);
  }

  reset(): void {
    this.predictors.reset();
    this.levels.reset();
  }
}

export class GroupsEncoder extends GroupsCoder implements UnitEncoder {
  private readonly writer: GroupWriter;
  /** Of all frames, so that a refusal names a place in the data and not in a packet. */
  private doneBytes = 0;

  constructor(code: GroupsCode, codewords: CodewordQueue) {
    super(code);
    this.writer = new GroupWriter(code, codewords);
  }

  encode(data: DataView, bytes: number, dataBytes = bytes): void {
    const { words } = this;
    words.check(data, dataBytes, this.doneBytes);
    this.doneBytes += dataBytes;
    for (let at = 0; at < bytes; at += BATCH_SAMPLES * words.bytes) {
      const count = Math.min(BATCH_SAMPLES, ((bytes - at) / words.bytes) | 0);
      const kept = Math.min(count, Math.ceil((dataBytes - at) / words.bytes) | 0);
      words.readAll(data, at, this.values, kept);
      this.predictors.predict(this, kept);
      for (let index = kept; index < count; index++) this.misses[this.places[index]] = 0;
      this.write(count);
    }
  }

  private write(count: number): void {
    const { writer, levels, misses } = this;
    for (let at = 0; at < count; at += GROUP) levels.follow(writer.write(misses, at, levels.level));
  }
}

export class GroupsDecoder extends GroupsCoder implements UnitDecoder {
  private readonly reader: GroupReader;
  private readonly unitSamples: number;
  /** The misses that wait for the rest of their unit. */
  private count = 0;

  constructor(code: GroupsCode) {
    super(code);
    this.reader = new GroupReader(code);
    this.unitSamples = unitOrder(code.profile.channels).length;
  }

  override reset(): void {
    super.reset();
    this.count = 0;
  }

  decode(input: BitQueue, start: number, output: BitQueue): number {
    this.reader.position = start;
    for (let stop = 0; stop >= 0 && output.length < 8 * PIECE_BYTES;) {
      stop = this.read(input);
      const waiting = this.count % this.unitSamples;
      if (stop === AT_END && waiting > 0) throw damagedFrame('ending');
      this.put(this.count - waiting, output);
      this.misses.copyWithin(0, this.count - waiting, this.count);
      this.count = waiting;
    }
    return this.reader.position;
  }

  restore(): void {
    // Each batch is restored as it is decoded.
  }

  /** Fills the batch, or gives the reader's reason to stop. */
  private read(input: BitQueue): number {
    const { reader, levels, misses } = this;
    for (; this.count < BATCH_SAMPLES; this.count += GROUP) {
      const size = reader.read(input, misses, this.count, levels.level);
      if (size < 0) return size;
      levels.follow(size);
    }
    return 0;
  }

  private put(count: number, output: BitQueue): void {
    const { words } = this;
    this.predictors.restoreAll(this, count);
    words.writeAll(output.view, output.length >>> 3, this.values, count);
    output.length += 8 * words.bytes * count;
  }
}
