import type { BinomialScheme } from './binomial/scheme.js';
import type { FittedProfile } from './fitted/profile.js';

export interface FittedScheme {
  profile: FittedProfile;
  /** The most bytes of data in a packet; bare frames where left out. */
  packet?: number;
}

/** All that decides the bytes of a frame of data, in either version. */
export type Scheme = BinomialScheme | FittedScheme;

export function isFitted(scheme: Scheme): scheme is FittedScheme {
  return 'profile' in scheme && scheme.profile.version === 2;
}

export function describeFitted(profile: FittedProfile): string {
  const count = (number: number, noun: string): string =>
    `${number} ${noun}${number === 1 ? '' : 's'}`;
  return profile.kind === 'bits'
    ? `lean, n = ${profile.n}, K = ${profile.maxRank}, ${count(profile.taps.length, 'tap')}`
    : `samples, ${profile.sampleFormat}, ${count(profile.channels, 'channel')}`;
}
