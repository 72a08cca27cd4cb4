// The running means of plain.ts, in a ring.
import { MEAN_FRACTION_BITS, meanPlan, movedMean } from '../arrangement.js';
import type { GroupsProfile } from '../profile.js';

export class Levels {
  /** The mean after each of the last groups. */
  private readonly ring: Int32Array;
  private readonly means: number;
  private readonly bias: number;
  /** The oldest entry, which gives the level; and the newest of the same mean. */
  private oldest = 0;
  private newest = 0;

  constructor(profile: GroupsProfile) {
    const { means, distance } = meanPlan(profile);
    this.ring = new Int32Array(distance);
    this.means = means | 0;
    this.bias = profile.levelBias | 0;
    this.reset();
  }

  reset(): void {
    this.ring.fill(0);
    this.oldest = 0;
    this.newest = this.ring.length - this.means;
  }

  get level(): number {
    return this.ring[this.oldest] >> MEAN_FRACTION_BITS;
  }

  follow(size: number): void {
    const { ring, oldest, newest } = this;
    ring[oldest] = movedMean(ring[newest], size, this.bias);
    this.oldest = oldest + 1 === ring.length ? 0 : oldest + 1;
    this.newest = newest + 1 === ring.length ? 0 : newest + 1;
  }
}
