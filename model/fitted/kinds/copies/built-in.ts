// The profiles logic8 and logic16, which need no fitting. Stored frames depend on every number here.
import type { Predictor } from '../bits/coders/predictor.js';
import { BUILT_IN_HEADERS } from './built-in-headers.js';
import { type CopyShape, profileOf } from './fit/header-code.js';
import { type CopiesProfile, DEFAULT_WINDOW } from './profile.js';

export const BUILT_IN_RANK = 2;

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

export const LOGIC_PROFILES = new Map([8, 16].map((probes) => [`logic${probes}`, probes]));
