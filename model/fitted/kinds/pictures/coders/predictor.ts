// Values to folded misses and back, a batch of whole units at a time.
import { missPlaces } from '../../groups/coders/fast.js';
import { type Geometry, geometryOf } from '../geometry.js';
import type { PicturesProfile } from '../profile.js';

/** The most values in a batch: whole units of every size, and less than an output queue has to spare. */
export const BATCH_VALUES = 24 << 5;
const BATCHES_A_SLIDE = 64;
/** The whole weight on the left neighbour leaves none for the median. */
const LEFT_ALONE = [8, 0, 0, 0];

/** The median of left, above and left + above - corner, with no branch to mispredict. */
export function median(left: number, above: number, corner: number): number {
  const gap = (left - above) & ((left - above) >> 31);
  const least = above + gap;
  const most = left - gap;
  const under = (corner - least) & ((corner - least) >> 31);
  const over = (most - corner) & ((most - corner) >> 31);
  return left + above - (corner - under + over);
}

export class Predictor {
  readonly geometry: Geometry;
  /** The rows that a guess can reach, and from `at` on the batch. */
  readonly values: Uint16Array;
  at: number;
  /** The batch's folded misses, in the order of the code. */
  readonly misses = new Int32Array(BATCH_VALUES);
  /** The same unfolded, in the order of the values. */
  private readonly errors = new Int32Array(BATCH_VALUES);
  private readonly places: Int32Array;
  private readonly reach: number;
  /** What is still to come of the frame's top. */
  private topValues = 0;

  constructor(private readonly profile: PicturesProfile) {
    this.geometry = geometryOf(profile);
    this.places = missPlaces(this.geometry.stride, BATCH_VALUES);
    this.at = this.reach = this.geometry.up + this.geometry.stride;
    this.values = new Uint16Array(this.reach + BATCHES_A_SLIDE * BATCH_VALUES);
    this.reset();
  }

  reset(): void {
    this.values.fill(0, this.reach - this.geometry.stride, this.reach);
    this.at = this.reach;
    this.topValues = this.geometry.topValues;
  }

  /** Fills `misses` from the batch's values. Those past `kept` only fill a unit, and get a miss of 0. */
  predict(count: number, kept = count): void {
    const top = Math.min(count, this.topValues);
    this.findErrors(0, top, LEFT_ALONE);
    this.findErrors(top, count, this.profile.correction);
    this.fold(count);
    for (let at = kept; at < count; at++) this.misses[this.places[at]] = 0;
  }

  /** Fills the batch's values from `misses`. */
  restore(count: number): void {
    const top = Math.min(count, this.topValues);
    this.unfold(count);
    this.addErrors(0, top, LEFT_ALONE);
    this.addErrors(top, count, this.profile.correction);
  }

  /** Makes the batch history, and room for the next. */
  pass(count: number): void {
    this.topValues = Math.max(0, this.topValues - count);
    this.at += count;
    if (this.at + BATCH_VALUES <= this.values.length) return;
    this.values.copyWithin(0, this.at - this.reach, this.at);
    this.at = this.reach;
  }

  private findErrors(from: number, to: number, [a, b, c, d]: number[]): void {
    const { values, errors } = this;
    const { stride, up } = this.geometry;
    const own = 8 - a - b - c - d;
    for (let index = from, at = this.at + from; index < to; index++, at++) {
      const left = values[at - stride];
      const above = values[at - up];
      const corner = values[at - up - stride];
      const around = a * left + b * above + c * corner + d * values[at - up + stride];
      errors[index] = values[at] - ((own * median(left, above, corner) + around + 4) >> 3);
    }
  }

  private addErrors(from: number, to: number, [a, b, c, d]: number[]): void {
    const { values, errors } = this;
    const { stride, up } = this.geometry;
    const own = 8 - a - b - c - d;
    const mask = (1 << this.profile.sampleBits) - 1;
    for (let index = from, at = this.at + from; index < to; index++, at++) {
      const left = values[at - stride];
      const above = values[at - up];
      const corner = values[at - up - stride];
      const around = a * left + b * above + c * corner + d * values[at - up + stride];
      values[at] = (errors[index] + ((own * median(left, above, corner) + around + 4) >> 3)) & mask;
    }
  }

  private fold(count: number): void {
    const { errors, misses, places } = this;
    const spare = 32 - this.profile.sampleBits;
    for (let at = 0; at < count && this.geometry.colours > 1; at += 3) {
      errors[at + 2] -= errors[at + 1];
      errors[at + 1] -= errors[at];
    }
    for (let at = 0; at < count; at++) {
      const miss = (errors[at] << spare) >> spare;
      misses[places[at]] = (miss << 1) ^ (miss >> 31);
    }
  }

  private unfold(count: number): void {
    const { errors, misses, places } = this;
    for (let at = 0; at < count; at++) {
      const miss = misses[places[at]];
      errors[at] = (miss >> 1) ^ -(miss & 1);
    }
    for (let at = 0; at < count && this.geometry.colours > 1; at += 3) {
      errors[at + 1] += errors[at];
      errors[at + 2] += errors[at + 1];
    }
  }
}
