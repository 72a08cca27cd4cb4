// A quick guess at what a file holds, from a bounded sample of it.
import { deflateRawSync } from 'node:zlib';
import { sum } from '../arithmetic.js';
import { concatBytes } from '../bits/streams.js';
import { countOnes } from '../bits/words.js';

/** A multiple of every sample's size, so that samples keep their alignment from slice to slice. */
const ALIGNMENT = 12;
const SLICE_BYTES = 2048 * ALIGNMENT;
const MAX_SLICES = 8;

/** Keeps a few slices from all over a stream, and its length. */
export class StreamSample {
  length = 0;
  private slices: Uint8Array[] = [];
  private spacing = SLICE_BYTES;

  add(chunk: Uint8Array): void {
    const start = this.length;
    this.length += chunk.length;
    for (let at = start; at < this.length;) {
      if (at >= MAX_SLICES * this.spacing) {
        this.slices = this.slices.filter((_, index) => index % 2 === 0);
        this.spacing *= 2;
      }
      const index = Math.floor(at / this.spacing);
      const sliceStart = index * this.spacing;
      const part = chunk.subarray(at - start, Math.max(0, sliceStart + SLICE_BYTES - start));
      if (part.length > 0) this.slices[index] = concatBytes([this.slices[index] ?? [], part]);
      at = sliceStart + this.spacing;
    }
  }

  get bytes(): Uint8Array {
    return concatBytes(this.slices);
  }
}

export type DataKind =
  | { kind: 'numbers' | 'text' | 'sparse bits' | 'repeats' | 'random' }
  | { kind: 'samples'; format: string; channels: number };

/** A size above this share of the input is no gain worth advising. */
const WORTHWHILE = 0.9;
/** One below this is worth a core, even if deflate does better. */
const CLEAR_GAIN = 0.5;

const SAMPLE_LAYOUTS = [
  { format: 'u8', bytes: 1, read: 'readIntLE' },
  { format: 's16le', bytes: 2, read: 'readIntLE' },
  { format: 's16be', bytes: 2, read: 'readIntBE' },
  { format: 's24le', bytes: 3, read: 'readIntLE' },
  { format: 's32le', bytes: 4, read: 'readIntLE' },
] as const;
const CHANNELS = [1, 2, 3, 4, 6, 8];
/** What it takes to say how long a step is. */
const STEP_HEADER_BITS = 2;

interface Estimate {
  found: DataKind;
  /** Of the input's size. */
  share: number;
}

function sampleEstimates(data: Uint8Array): Estimate[] {
  const buffer = Buffer.from(data);
  return SAMPLE_LAYOUTS.flatMap(({ format, bytes, read }) => {
    const samples = new Int32Array(Math.floor(data.length / bytes));
    for (let at = 0; at < samples.length; at++) samples[at] = buffer[read](at * bytes, bytes);
    const spare = 32 - 8 * bytes;
    return CHANNELS.map((channels): Estimate => {
      let bits = 8 * bytes * channels;
      for (let at = channels; at < samples.length; at++) {
        const step = ((samples[at] - samples[at - channels]) << spare) >> spare;
        bits += 32 - Math.clz32(Math.abs(step)) + STEP_HEADER_BITS;
      }
      return { found: { kind: 'samples', format, channels }, share: bits / (8 * data.length) };
    });
  });
}

/** The entropy of the bits, or of their changes from one to the next, if that is less. */
function bitsEstimate(data: Uint8Array): Estimate {
  const counts = [0, 0];
  data.forEach((byte, at) => {
    counts[0] += countOnes(byte);
    counts[1] += countOnes(byte ^ (((data[at - 1] & 1) << 7) | (byte >>> 1)));
  });
  const entropies = counts.map((count) => {
    const chance = count / (8 * data.length);
    return sum([chance, 1 - chance].map((p) => (p > 0 ? -p * Math.log2(p) : 0)));
  });
  return { found: { kind: 'sparse bits' }, share: Math.min(...entropies) };
}

function textKind(data: Uint8Array): DataKind | undefined {
  const text = new TextDecoder().decode(data);
  const shareOf = (pattern: RegExp): number => 1 - text.replace(pattern, '').length / text.length;
  // Text in a legacy code page has some bytes that are no UTF-8.
  if (shareOf(/[^\P{Cc}\s]/gu) > 0.01 || shareOf(/\uFFFD/g) > 0.2) return undefined;
  return { kind: shareOf(/[\d\s,;-]/g) > 0.98 ? 'numbers' : 'text' };
}

export function guessDataKind(data: Uint8Array): DataKind {
  const text = textKind(data);
  if (text) return text;
  const bits = bitsEstimate(data);
  if (bits.share < CLEAR_GAIN) return bits.found;
  // The simpler reading stands unless another is clearly better.
  const best = sampleEstimates(data).reduce(
    (least, estimate) => (estimate.share < 0.97 * least.share ? estimate : least),
    bits,
  );
  const deflated = deflateRawSync(data, { level: 1 }).length / data.length;
  if (best.share < Math.max(CLEAR_GAIN, Math.min(WORTHWHILE, 1.25 * deflated))) return best.found;
  return { kind: deflated < WORTHWHILE ? 'repeats' : 'random' };
}
