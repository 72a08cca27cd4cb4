// Values to folded misses and back, a batch of whole units at a time.
import { missPlaces } from '../../groups/coders/fast.js';
import { type Geometry, geometryOf } from '../geometry.js';
import type { PicturesProfile } from '../profile.js';

/** The most values in a batch: whole units of every size, and less than an output queue has to spare. */
export const BATCH_VALUES = 24 << 5;
const BATCHES_A_SLIDE = 64;

/** In eighths. The median is left and its step, so its weight goes to both. */
type Weights = Record<'left' | 'above' | 'corner' | 'right' | 'step', number>;

function weightsOf([left, above, corner, right]: number[]): Weights {
  const step = 8 - left - above - corner - right;
  return {
    left: (left + step) | 0,
    above: above | 0,
    corner: corner | 0,
    right: right | 0,
    step: step | 0,
  };
}

const LEFT_ALONE = weightsOf([8, 0, 0, 0]);

/** The median of left, above and left + above - corner, less left. It has no branch to mispredict. */
export function medianStep(left: number, above: number, corner: number): number {
  const slope = (above - corner) | 0;
  const least = slope & (slope >> 31);
  const most = (slope - least) | 0;
  const risen = (((above - least) | 0) - left) | 0;
  const over = ((risen & ~(risen >> 31)) - ((most - least) | 0)) | 0;
  return (most + (over & (over >> 31))) | 0;
}

/** The guess in eighths, with a half that rounds. */
function eighths(
  weights: Weights,
  left: number,
  above: number,
  corner: number,
  right: number,
): number {
  const known =
    Math.imul(weights.above, above) +
    Math.imul(weights.corner, corner) +
    Math.imul(weights.right, right) +
    4;
  const sum =
    known +
    Math.imul(weights.left, left) +
    Math.imul(weights.step, medianStep(left, above, corner));
  return sum | 0;
}

export class Predictor {
  readonly geometry: Geometry;
  /** The rows that a guess can reach, and from `at` on the batch. */
  readonly values: Uint16Array;
  at: number;
  /** The batch's folded misses, in the order of the code. */
  readonly misses = new Int32Array(BATCH_VALUES);
  /** For each value, what the guess missed of the one before. */
  private readonly carried = new Int32Array(BATCH_VALUES + 1);
  private readonly weights: Weights;
  private readonly places: Int32Array;
  private readonly reach: number;
  /** What is still to come of the frame's top. */
  private topValues = 0;

  constructor(private readonly profile: PicturesProfile) {
    this.geometry = geometryOf(profile);
    this.weights = weightsOf(profile.correction);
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
    for (let colour = 0; colour < this.geometry.stride; colour++) {
      this.predictColour(colour, top, LEFT_ALONE);
      this.predictColour(top + colour, count, this.weights);
    }
    for (let at = kept; at < count; at++) this.misses[this.places[at]] = 0;
  }

  /** Fills the batch's values from `misses`. */
  restore(count: number): void {
    const top = Math.min(count, this.topValues);
    for (let colour = 0; colour < this.geometry.stride; colour++) {
      this.restoreColour(colour, top, LEFT_ALONE);
      this.restoreColour(top + colour, count, this.weights);
    }
  }

  /** Makes the batch history, and room for the next. */
  pass(count: number): void {
    this.topValues = Math.max(0, this.topValues - count);
    this.at += count;
    if (this.at + BATCH_VALUES <= this.values.length) return;
    this.values.copyWithin(0, this.at - this.reach, this.at);
    this.at = this.reach;
  }

  /** Every so many values from `from` on, with the neighbours passed along. */
  private predictColour(from: number, to: number, weights: Weights): void {
    const { values, misses, places, carried } = this;
    const { stride, up } = this.geometry;
    const spare = 32 - this.profile.sampleBits;
    const chain = this.chainOf(from);
    let at = this.at + from;
    let [left, above, corner] = [values[at - stride], values[at - up], values[at - up - stride]];
    for (let index = from; index < to; index += stride, at += stride) {
      const right = values[at - up + stride];
      const value = values[at];
      const own = value - (eighths(weights, left, above, corner, right) >> 3);
      const miss = ((own - (carried[index] & chain)) << spare) >> spare;
      carried[index + 1] = own;
      misses[places[index]] = (miss << 1) ^ (miss >> 31);
      corner = above;
      above = right;
      left = value;
    }
  }

  private restoreColour(from: number, to: number, weights: Weights): void {
    const { values, misses, places, carried } = this;
    const { stride, up } = this.geometry;
    const mask = (1 << this.profile.sampleBits) - 1;
    const chain = this.chainOf(from);
    let at = this.at + from;
    let [left, above, corner] = [values[at - stride], values[at - up], values[at - up - stride]];
    for (let index = from; index < to; index += stride, at += stride) {
      const right = values[at - up + stride];
      const miss = misses[places[index]];
      const own = (((miss >> 1) ^ ((miss << 31) >> 31)) + (carried[index] & chain)) | 0;
      carried[index + 1] = own;
      left = (own + (eighths(weights, left, above, corner, right) >> 3)) & mask;
      values[at] = left;
      corner = above;
      above = right;
    }
  }

  /** All ones for a colour whose miss loses that of the one before. */
  private chainOf(index: number): number {
    return index % this.geometry.colours > 0 ? -1 : 0;
  }
}
