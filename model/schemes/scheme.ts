import type { BinomialScheme } from '../binomial/scheme.js';
import type { FittedScheme } from '../fitted/scheme.js';

/** All that decides the bytes of a frame of data, in either version. */
export type Scheme = BinomialScheme | FittedScheme;

export function isFitted(scheme: Scheme): scheme is FittedScheme {
  return 'profile' in scheme && scheme.profile.version === 2;
}
