// The frames of plain.ts, in 32-bit integers, a batch of values at a time.
import type { Batch } from '../../groups/code/batch-coders.js';
import type { PicturesCode } from '../code.js';
import { Levels } from './levels.js';
import { Predictor } from './predictor.js';
import { Values } from './values.js';

export class PixelBatch implements Batch {
  readonly words: Values;
  readonly levels: Levels;
  readonly misses: Int32Array;
  private readonly predictor: Predictor;

  constructor({ profile }: PicturesCode) {
    this.words = new Values(profile);
    this.levels = new Levels(profile);
    this.predictor = new Predictor(profile);
    this.misses = this.predictor.misses;
  }

  predict(data: DataView, at: number, count: number, kept: number): void {
    const { predictor } = this;
    this.words.load(data, at, predictor.values, predictor.at, count);
    predictor.predict(count, kept);
    predictor.pass(count);
  }

  restore(data: DataView, at: number, count: number): void {
    const { predictor } = this;
    predictor.restore(count);
    this.words.store(data, at, predictor.values, predictor.at, count);
    predictor.pass(count);
  }

  reset(): void {
    this.predictor.reset();
  }
}
