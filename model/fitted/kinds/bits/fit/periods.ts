// The distances at which a signal resembles itself: the peaks of its autocorrelation.
import FFT from 'fft.js';
import { span } from '../../../../arithmetic.js';
import { spread } from '../../../../bits/split.js';
import { countOnes } from '../../../../bits/words.js';
import { MAX_TAP_DISTANCE } from '../profile.js';

/** The transform is circular, so at the longest distance a quarter of the pairs are mere noise. */
const WINDOW_BITS = 4 * MAX_TAP_DISTANCE;
const WINDOW_WORDS = WINDOW_BITS / 32;
const MOST_WINDOWS = 24;

let transform: FFT | undefined;

/** Pieces of the signal, spread evenly over those that are not blank. */
function windowsOf(signal: Int32Array): Int32Array[] {
  const windows = span(0, Math.ceil(signal.length / WINDOW_WORDS) - 1)
    .map((index) => signal.subarray(index * WINDOW_WORDS, (index + 1) * WINDOW_WORDS))
    .filter((words) => words.some((word) => word !== 0));
  return spread(windows, MOST_WINDOWS);
}

/** Indexed by distance. The signal's first bit is a word's top bit. */
export function autocorrelation(signal: Int32Array): Float64Array {
  transform ??= new FFT(WINDOW_BITS);
  const values = new Float64Array(WINDOW_BITS);
  const spectrum = new Float64Array(2 * WINDOW_BITS);
  const power = new Float64Array(WINDOW_BITS);
  for (const words of windowsOf(signal)) {
    const bits = 32 * words.length;
    const mean = words.reduce((ones, word) => ones + countOnes(word), 0) / bits;
    values.fill(0, bits);
    for (let bit = 0; bit < bits; bit++) values[bit] = ((words[bit >>> 5] >>> ~bit) & 1) - mean;
    transform.realTransform(spectrum, values);
    for (let at = 0; at <= WINDOW_BITS / 2; at++) {
      power[at] += spectrum[2 * at] ** 2 + spectrum[2 * at + 1] ** 2;
    }
  }
  // The power is real and even, so the forward transform serves as the inverse.
  for (let at = 1; at < WINDOW_BITS / 2; at++) power[WINDOW_BITS - at] = power[at];
  transform.realTransform(spectrum, power);
  return Float64Array.from(span(0, MAX_TAP_DISTANCE + 1), (distance) => spectrum[2 * distance]);
}

/** The local maxima from `first` to `last`, highest first. */
export function peaksOf(correlation: Float64Array, first: number, last: number): number[] {
  return span(first, last)
    .filter((at) => correlation[at] > Math.max(0, correlation[at - 1], correlation[at + 1]))
    .sort((a, b) => correlation[b] - correlation[a]);
}
