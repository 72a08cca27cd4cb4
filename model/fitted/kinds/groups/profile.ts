// The stored form of a group code fitted to samples.
import { z } from 'zod';
import { badProfile, checkFields, wholeNumber } from '../../../bits/profile-fields.js';
import {
  MAX_CHANNELS,
  SAMPLE_FORMATS,
  type SampleFormat,
  sampleLayout,
} from '../../../bits/sample-format.js';
import { identity, type Put, type Take } from '../../frame/profile.js';
import { PREDICTOR_FIELDS } from '../samples/profile.js';
import { MAX_MISS_BITS, MIN_MISS_BITS } from './code/group.js';
import { checkGroupHeaders, GROUP_HEADER_FIELDS, unpackGroupHeaders } from './code/headers.js';

/** A core's loop from a group to a level takes four clocks: so many groups at 4 lanes, and at 8. */
export const LEVEL_LAGS = [4, 8] as const;

export const MIN_LEVEL_BIAS = 8;
export const MAX_LEVEL_BIAS = 32;

const groupsSchema = z.strictObject({
  ...identity('groups'),
  sampleFormat: PREDICTOR_FIELDS.sampleFormat,
  channels: wholeNumber(1, MAX_CHANNELS),
  /** The low bits of each word that count. The others are zeros, or copies of the sign. */
  sampleBits: wholeNumber(MIN_MISS_BITS, MAX_MISS_BITS),
  coefficients: PREDICTOR_FIELDS.coefficients,
  /** A level knows only of groups that lie at least this far back. */
  levelLag: z.literal(LEVEL_LAGS, `must be ${LEVEL_LAGS.join(' or ')}`),
  /** How far a level lies below the mean size, in eighths. */
  levelBias: wholeNumber(MIN_LEVEL_BIAS, MAX_LEVEL_BIAS),
  ...GROUP_HEADER_FIELDS,
});

export type GroupsProfile = z.infer<typeof groupsSchema> & {
  n?: undefined;
  xorDistance?: undefined;
  weightHeaderBits?: undefined;
};

declare module '../../frame/profile.js' {
  interface ProfileOfKind {
    groups: GroupsProfile;
  }
}

/** A frame may end after a word's first byte, and so that byte must hold the sign of a big-endian one. */
export function leastSampleBits(format: SampleFormat): number {
  const { bigEndian, signed } = sampleLayout(format);
  return bigEndian && signed ? 9 : MIN_MISS_BITS;
}

export function checkGroupsProfile(candidate: unknown): GroupsProfile {
  const profile = checkFields(groupsSchema, candidate);
  const { sampleFormat, sampleBits } = profile;
  const wordBits = 8 * sampleLayout(sampleFormat).bytes;
  const least = leastSampleBits(sampleFormat);
  if (sampleBits < least || sampleBits > wordBits) {
    throw badProfile(`sampleBits must be from ${least} to ${wordBits} for ${sampleFormat}`);
  }
  checkGroupHeaders(profile);
  return profile;
}

export function packGroups(profile: GroupsProfile, put: Put): void {
  const { sampleFormat, channels, sampleBits, levelLag, levelBias, coefficients } = profile;
  put([channels], 16);
  put([SAMPLE_FORMATS.indexOf(sampleFormat), sampleBits, levelLag, levelBias, ...coefficients], 8);
}

export function unpackGroups(take: Take): object {
  const [channels] = take(1, 16);
  const [format, sampleBits, levelLag, levelBias, ...coefficients] = take(7, 8);
  return {
    sampleFormat: SAMPLE_FORMATS[format],
    channels,
    sampleBits,
    coefficients: [...Int8Array.from(coefficients)],
    levelLag,
    levelBias,
    ...unpackGroupHeaders(take),
  };
}
