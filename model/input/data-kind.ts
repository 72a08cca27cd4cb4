// A quick guess at what a file holds, from a bounded sample of it.
import { deflateRawSync } from 'node:zlib';
import { guessSampleLayout } from '../fitted/kinds/samples/fit/guess.js';
import { StreamExcerpts } from './excerpts.js';
import { sum } from '../arithmetic.js';
import { concatBytes } from '../bits/streams.js';
import { countOnes } from '../bits/words.js';

/** Keeps a few slices from all over a stream, and its length. */
export class StreamSample extends StreamExcerpts {
  constructor() {
    super({ bytes: 192 << 10, count: 8 });
  }

  get bytes(): Uint8Array {
    return concatBytes(this.excerpts);
  }
}

export type DataKind =
  | { kind: 'numbers' | 'text' | 'sparse bits' | 'repeats' | 'random' }
  | { kind: 'samples'; format: string; channels: number };

/** A size above this share of the input is no gain worth advising. */
const WORTHWHILE = 0.9;
/** One below this is worth a core, even if deflate does better. */
const CLEAR_GAIN = 0.5;

interface Estimate {
  found: DataKind;
  /** Of the input's size. */
  share: number;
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
  const [{ sampleFormat: format, channels, ratio }] = guessSampleLayout([data]);
  const samples: Estimate = { found: { kind: 'samples', format, channels }, share: ratio };
  // The simpler reading stands unless the other is clearly better.
  const best = samples.share < 0.97 * bits.share ? samples : bits;
  const deflated = deflateRawSync(data, { level: 1 }).length / data.length;
  if (best.share < Math.max(CLEAR_GAIN, Math.min(WORTHWHILE, 1.25 * deflated))) return best.found;
  return { kind: deflated < WORTHWHILE ? 'repeats' : 'random' };
}
