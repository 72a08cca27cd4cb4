// The shapes in which a version-2 profile for bits is measured.
import type { CoreOptions } from '../../gen/options.js';
import type { FittedProfile } from '../../model/fitted/frame/profile.js';

export const LANES: CoreOptions = { lanes: 4, codeBytes: 8 };
export const PACKET_BYTES = 4096;

export function skip(dataBytes: number): CoreOptions {
  return { arch: 'skip', dataBytes, codeBytes: 2 };
}

/** n, K and taps, as "16/4/6"; or the channels and their format, as "2×s16le". */
export function describeProfile(profile: FittedProfile): string {
  if ('pixels' in profile) return `${profile.pixels} ${profile.sampleFormat}`;
  if ('sampleFormat' in profile && 'channels' in profile)
    return `${profile.channels}×${profile.sampleFormat}`;
  return [profile.n, profile.maxRank, profile.taps.length].join('/');
}
