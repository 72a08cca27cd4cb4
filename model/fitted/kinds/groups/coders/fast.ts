// The frames of plain.ts, in 32-bit integers, a batch of misses at a time.
import { span } from '../../../../arithmetic.js';
import { type GroupsCode, predictorOf, unitOrder } from '../arrangement.js';
import type { Batch } from '../code/batch-coders.js';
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

export class SampleBatch implements Batch {
  readonly words: Words;
  readonly levels: Levels;
  readonly values = new Int32Array(BATCH_SAMPLES);
  readonly misses = new Int32Array(BATCH_SAMPLES);
  readonly places: Int32Array;
  private readonly predictors: BatchPredictors;

  constructor({ profile }: GroupsCode) {
    this.words = new Words(profile);
    this.predictors = new BatchPredictors(predictorOf(profile));
    this.levels = new Levels(profile);
    this.places = missPlaces(profile.channels, BATCH_SAMPLES);
  }

  predict(data: DataView, at: number, count: number, kept: number): void {
    this.words.readAll(data, at, this.values, kept);
    this.predictors.predict(this, kept);
    for (let index = kept; index < count; index++) this.misses[this.places[index]] = 0;
  }

  restore(data: DataView, at: number, count: number): void {
    this.predictors.restoreAll(this, count);
    this.words.writeAll(data, at, this.values, count);
  }

  reset(): void {
    this.predictors.reset();
  }
}
