import type { FittedProfile } from './profile.js';

export interface FittedScheme {
  profile: FittedProfile;
  /** The most bytes of data in a packet; bare frames where left out. */
  packet?: number;
}

export function describeFitted(profile: FittedProfile): string {
  const count = (number: number, noun: string): string =>
    `${number} ${noun}${number === 1 ? '' : 's'}`;
  return profile.kind === 'bits'
    ? `lean, n = ${profile.n}, K = ${profile.maxRank}, ${count(profile.taps.length, 'tap')}`
    : `samples, ${profile.sampleFormat}, ${count(profile.channels, 'channel')}`;
}
