// The profiles logic8 and logic16, as profiles/ has them too. Stored frames depend on every number here.
import type { Predictor } from '../bits/coders/predictor.js';
import { type CopyShape, profileOf } from './fit/header-code.js';
import { type CopiesProfile, DEFAULT_WINDOW } from './profile.js';

export const BUILT_IN_RANK = 2;

/** In the order of the code's symbols, fitted to the training halves of all public captures. */
// prettier-ignore
export const BUILT_IN_HEADERS = [
  5, 6, 5, 5, 7, 8, 8, 8, 8, 8, 8, 7, 8, // runs
  3, 4, 4, // blocks
  6, 7, 5, 5, 4, 5, 5, 5, 5, 5, // distances
  4, 5, 4, 4, 5, 6, 8, 8, 8, 8, 8, 8, // repeats
  8, // the end
];

/** Each probe is guessed to stay as it was in the sample before. */
export function sampleBefore(probes: number): Predictor {
  return { taps: [8 * Math.ceil(probes / 8)], guesses: [0, 1] };
}

export function builtInShape(probes: number): CopyShape {
  return { probes, window: DEFAULT_WINDOW, matchLengths: [3, 8], n: 16, ...sampleBefore(probes) };
}

export function logicProfile(probes: number): CopiesProfile {
  return profileOf(builtInShape(probes), BUILT_IN_RANK, BUILT_IN_HEADERS);
}
