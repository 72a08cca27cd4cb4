// A sample file as 32-bit words, which can be scanned many times over at little cost.
import { packBytes, wordBefore } from '../../bits/words.js';
import { DataError, UsageError } from '../../errors.js';
import { MAX_BLOCK_BITS } from '../methods.js';
import { MAX_XOR_DISTANCE } from '../profile.js';

/** The most that is tuned on, or explored, at once: all files together. */
export const MAX_SAMPLE_BYTES = 64 << 20;

/** Zeros before the data, so that the longest XOR distance stays inside the array. */
export const LEAD_WORDS = MAX_XOR_DISTANCE / 32 + 1;
/** Zeros after the data, which pad its last block. */
const TRAIL_WORDS = MAX_BLOCK_BITS / 32 + 1;

export interface Sample {
  bytes: number;
  /** The data from index LEAD_WORDS on, its first bit in a word's top bit. */
  words: Int32Array;
}

export function toSample(data: Uint8Array): Sample {
  const words = new Int32Array(LEAD_WORDS + Math.ceil(data.length / 4) + TRAIL_WORDS);
  packBytes(words, 4 * LEAD_WORDS, data);
  return { bytes: data.length, words };
}

export function requireSampleSize(bytes: number): void {
  if (bytes > MAX_SAMPLE_BYTES) {
    throw new UsageError(
      `the sample is above the limit of ${MAX_SAMPLE_BYTES >> 20} MiB in all; give a typical part of the data`,
    );
  }
}

export function requireSample(files: readonly Uint8Array[]): void {
  const bytes = files.reduce((total, file) => total + file.length, 0);
  requireSampleSize(bytes);
  if (bytes === 0) throw new DataError('the sample is empty; give a file of typical data');
}

export function toSamples(files: readonly Uint8Array[]): Sample[] {
  requireSample(files);
  return files.map(toSample);
}

/** The sample as it leaves the XOR stage, the last block's padding included. */
export function xorSample(sample: Sample, distance: number): Sample {
  if (distance === 0) return sample;
  const { bytes, words } = sample;
  const mixed = new Int32Array(words.length);
  for (let at = LEAD_WORDS; at < words.length; at++) {
    mixed[at] = words[at] ^ wordBefore(words, at, distance);
  }
  return { bytes, words: mixed };
}
