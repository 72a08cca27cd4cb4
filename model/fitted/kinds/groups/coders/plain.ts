// Samples in groups: the predictor of the code for samples, then the group code under running means.
import { span } from '../../../../arithmetic.js';
import type { FrameReader, FrameWriter } from '../../../frame/plain-codewords.js';
import { Predictor } from '../../samples/coders/predictor.js';
import {
  type GroupsCode,
  MEAN_FRACTION_BITS,
  meanPlan,
  movedMean,
  predictorOf,
  unitOrder,
} from '../arrangement.js';
import { GROUP } from '../code/group.js';
import { readGroup, writeGroup } from '../code/plain.js';
import type { GroupsProfile } from '../profile.js';
import { paddedView, Words } from './words.js';

/** Keeps the mean after each group so far. Before a frame, all are 0. */
class Means {
  private readonly after: number[] = [];

  constructor(private readonly profile: GroupsProfile) {}

  get level(): number {
    return (this.after.at(-meanPlan(this.profile).distance) ?? 0) >> MEAN_FRACTION_BITS;
  }

  follow(size: number): void {
    const mean = this.after.at(-meanPlan(this.profile).means) ?? 0;
    this.after.push(movedMean(mean, size, this.profile.levelBias));
  }
}

const predictorsOf = (profile: GroupsProfile): Predictor[] =>
  span(1, profile.channels).map(() => new Predictor(predictorOf(profile)));

/** The place in the data of each of so many samples, in the order of the groups. */
function placesOf({ channels }: GroupsProfile, samples: number): number[] {
  const order = unitOrder(channels);
  return span(0, samples - 1).map((at) => at - (at % order.length) + order[at % order.length]);
}

export function writeGroups(code: GroupsCode, data: Uint8Array, frame: FrameWriter): void {
  const { profile, unitBytes } = code;
  const words = new Words(profile);
  const view = paddedView(data, unitBytes);
  words.check(view, data.length, 0);
  const samples = (Math.ceil(data.length / unitBytes) * unitBytes) / words.bytes;
  const predictors = predictorsOf(profile);
  const misses = span(0, samples - 1).map((at) => {
    // The samples that fill the last unit have a miss of 0.
    if (at * words.bytes >= data.length) return 0;
    const value = (words.read(view, at * words.bytes) >>> 0) % 2 ** profile.sampleBits;
    return predictors[at % profile.channels].missOf(value);
  });
  const inGroups = placesOf(profile, samples).map((place) => misses[place]);
  const means = new Means(profile);
  for (let at = 0; at < samples; at += GROUP) {
    means.follow(writeGroup(code, frame, inGroups.slice(at, at + GROUP), means.level));
  }
}

/** The data, in whole units, that gives these misses, which are in the order of the groups. */
export function dataOfMisses(profile: GroupsProfile, inGroups: readonly number[]): Uint8Array {
  const misses = inGroups.map(() => 0);
  placesOf(profile, inGroups.length).forEach((place, at) => (misses[place] = inGroups[at]));
  const words = new Words(profile);
  const predictors = predictorsOf(profile);
  const view = paddedView(new Uint8Array(misses.length * words.bytes), 1);
  misses.forEach((miss, at) =>
    words.write(view, at * words.bytes, predictors[at % profile.channels].restore(miss)),
  );
  return new Uint8Array(view.buffer, 0, misses.length * words.bytes);
}

export function readGroups(code: GroupsCode, frame: FrameReader): Uint8Array {
  const { profile } = code;
  const means = new Means(profile);
  const misses: number[] = [];
  for (let group; (group = readGroup(code, frame, means.level)); means.follow(group.size)) {
    misses.push(...group.misses);
  }
  const bytes = frame.ending(misses.length / unitOrder(profile.channels).length);
  return dataOfMisses(profile, misses).slice(0, bytes);
}
