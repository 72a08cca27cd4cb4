// The parts of a sample file as numbers, whole or thinned out for a search.
import { span, sum } from '../../../../arithmetic.js';
import { type SampleFormat, sampleLayout } from '../../../../bits/sample-format.js';
import { asFrame, bytesIn, spread, type Stretch } from '../../../../bits/split.js';
import type { SamplesProfile } from '../profile.js';

/** Each part starts with a whole sample, of any channel. */
export type Parts = readonly (Uint8Array | Stretch)[];

export type Layout = Pick<SamplesProfile, 'sampleFormat' | 'channels'>;

/** A multiple of every sample's size. */
export const SAMPLE_ALIGN_BYTES = 12;

export interface Recording {
  /** Unsigned, but for the sign that 32 bits get from the array. */
  samples: Int32Array;
  /** The samples before this one only let the channels settle, and are not scored. */
  firstScored: number;
}

export function stretchesOf(parts: Parts): Stretch[] {
  return parts.map((part) => (part instanceof Uint8Array ? asFrame(part) : part));
}

export function recordingOf({ data, before }: Stretch, format: SampleFormat): Recording {
  const { bytes, bigEndian } = sampleLayout(format);
  const firstScored = Math.floor(before.length / bytes);
  const samples = new Int32Array(firstScored + Math.ceil(data.length / bytes));
  const put = (source: Uint8Array, first: number): void => {
    for (let place = 0; place < bytes; place++) {
      const shift = 8 * (bigEndian ? bytes - 1 - place : place);
      for (let at = place, index = first; at < source.length; at += bytes, index++) {
        samples[index] |= source[at] << shift;
      }
    }
  };
  put(before.subarray(before.length % bytes), 0);
  put(data, firstScored);
  return { samples, firstScored };
}

export function recordingsOf(stretches: readonly Stretch[], format: SampleFormat): Recording[] {
  return stretches.map((stretch) => recordingOf(stretch, format));
}

export function scoredSamples(recordings: readonly Recording[]): number {
  return sum(recordings.map(({ samples, firstScored }) => samples.length - firstScored));
}

/** About `bytes` of the stretches, in pieces spread evenly, each with some history. */
export function piecesOf(
  stretches: readonly Stretch[],
  bytes: number,
  pieceBytes: number,
  historyBytes: number,
): Stretch[] {
  if (bytesIn(stretches) <= bytes) return [...stretches];
  const step = SAMPLE_ALIGN_BYTES * Math.ceil(pieceBytes / SAMPLE_ALIGN_BYTES);
  const pieces = stretches.flatMap(({ data, before }) =>
    span(0, Math.ceil(data.length / step) - 1).map((piece) => {
      const start = piece * step;
      return {
        data: data.subarray(start, start + step),
        before: piece === 0 ? before : data.subarray(Math.max(0, start - historyBytes), start),
      };
    }),
  );
  return spread(pieces, Math.ceil((pieces.length * bytes) / bytesIn(stretches)));
}
