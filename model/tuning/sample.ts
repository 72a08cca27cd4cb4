// A sample file as 32-bit words, which can be scanned many times over at little cost.
import { MAX_BLOCK_BITS } from '../binomial/methods.js';
import { MAX_XOR_DISTANCE } from '../binomial/profile.js';
import { DataError, UsageError } from '../errors.js';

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

/** Puts `data` into empty words, from their byte `start` on. */
export function packBytes(words: Int32Array, start: number, data: Uint8Array): void {
  for (let at = start; at < start + data.length; at++) {
    words[at >>> 2] |= data[at - start] << (24 - 8 * (at & 3));
  }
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

export function countOnes(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** The 32 bits that start `distance` bits before word `at`. */
export function wordBefore(words: Int32Array, at: number, distance: number): number {
  const nearer = at - (distance >>> 5);
  const shift = distance & 31;
  // Two shifts, because one by 32 would be taken as one by 0.
  return ((words[nearer - 1] << 1) << (31 - shift)) | (words[nearer] >>> shift);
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
