// A group's level, from the sizes of the last known group in its row and of three in the row above.
import type { LevelSource } from '../../groups/code/group.js';
import { type Geometry, geometryOf, START_SIZE } from '../geometry.js';
import type { PicturesProfile } from '../profile.js';

/** Holds more groups than any lag but that to the row above. */
const RECENT = 16;

export class Levels implements LevelSource {
  /** The next group's. */
  level = 0;
  private readonly geometry: Geometry;
  private readonly bias: number;
  private readonly sizes: Uint8Array;
  /** Of the last groups, the size above-right of each. */
  private readonly aboveRight = new Uint8Array(RECENT);
  private readonly mask: number;
  /** The next group's number. It wraps, but never to where there is no row above. */
  private group = 0;

  constructor(profile: PicturesProfile) {
    this.geometry = geometryOf(profile);
    this.bias = profile.levelBias | 0;
    this.mask = (-1 >>> Math.clz32(this.geometry.groupsUp + RECENT)) | 0;
    this.sizes = new Uint8Array(this.mask + 1);
    this.reset();
  }

  reset(): void {
    this.sizes.fill(START_SIZE, -RECENT);
    this.aboveRight.fill(START_SIZE);
    this.group = 0;
    this.level = (START_SIZE - this.bias) >> 3;
  }

  follow(size: number): void {
    const { sizes, aboveRight, mask } = this;
    const { stride, lag, groupsUp, standInLag } = this.geometry;
    sizes[this.group & mask] = size;
    const group = this.group > 2 * mask ? this.group - mask : this.group + 1;
    this.group = group;
    const place = group - groupsUp + stride;
    const right = sizes[(place >= 0 ? place : group - standInLag) & mask];
    aboveRight[group & (RECENT - 1)] = right;
    const above = aboveRight[(group - stride) & (RECENT - 1)];
    const left = aboveRight[(group - 2 * stride) & (RECENT - 1)];
    const eightMeans = 3 * (sizes[(group - lag) & mask] + above) + left + right;
    this.level = ((eightMeans >> 3) - this.bias) >> 3;
  }
}
