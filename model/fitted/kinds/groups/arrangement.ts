// Which samples make a group, and which earlier groups make its level.
import { gcd, span } from '../../../arithmetic.js';
import { sampleLayout } from '../../../bits/sample-format.js';
import type { PredictorPlan } from '../samples/coders/predictor.js';
import { GROUP } from './code/group.js';
import { type GroupCode, groupCodeOf } from './code/headers.js';
import { type GroupsProfile, LEVEL_LAGS } from './profile.js';

export type GroupsCode = GroupCode<GroupsProfile>;

/** Up to 3 channels, a unit is four rounds, and a group of each channel. From 4 on it is one group. */
export function unitGroups(channels: number): number {
  return channels < GROUP ? channels : 1;
}

/** The places in a unit of the samples that its groups hold, group by group. */
export function unitOrder(channels: number): number[] {
  const groups = unitGroups(channels);
  return span(0, groups - 1).flatMap((group) =>
    span(0, GROUP - 1).map((member) => member * groups + group),
  );
}

export interface MeanPlan {
  /** The groups take turns at so many running means. */
  means: number;
  /** A group's level comes from the mean as it was after the group this far back. */
  distance: number;
}

export function meanPlan({
  channels,
  levelLag,
}: Pick<GroupsProfile, 'channels' | 'levelLag'>): MeanPlan {
  const streams = channels < GROUP ? channels : channels / gcd(channels, GROUP);
  // No mean can move twice in a clock, so at the lag for 8 lanes a lone stream keeps two.
  const means = Math.max(streams, levelLag / LEVEL_LAGS[0]);
  return { means, distance: means * Math.ceil(levelLag / means) };
}

/** A mean counts 32nds, and has the bias taken off already. */
export const MEAN_FRACTION_BITS = 5;

/** What a group adds to 5/8 of its mean: 3/8 of its size. */
export function pullOf(size: number, levelBias: number): number {
  return (3 * (size - levelBias)) >> 1;
}

export function movedMean(mean: number, size: number, levelBias: number): number {
  return (mean >> 1) + (mean >> 3) + pullOf(size, levelBias);
}

export function predictorOf({ channels, sampleBits, coefficients }: GroupsProfile): PredictorPlan {
  return { channels, missBits: sampleBits, coefficients };
}

export function groupsCode(profile: GroupsProfile): GroupsCode {
  const groups = unitGroups(profile.channels);
  return groupCodeOf(profile, {
    missBits: profile.sampleBits,
    unitName: groups > 1 ? 'round of groups' : 'group',
    unitBytes: GROUP * groups * sampleLayout(profile.sampleFormat).bytes,
    unitGroups: groups,
  });
}
