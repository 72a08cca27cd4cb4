// The user's sample, bounded, and split into a part to fit and a part to score on.
import { plural } from '../../gen/spell.js';
import { sum } from '../../model/arithmetic.js';
import { bytesIn, piecesOf, type Split, splitSample, spread } from '../../model/bits/split.js';
import { requireBytes } from '../../model/bytes.js';
import { DataError } from '../../model/errors.js';
import type { FittedProfile } from '../../model/fitted/frame/profile.js';
import { fittedCode } from '../../model/fitted/kind.js';
import { SAMPLE_ALIGN_BYTES } from '../../model/fitted/kinds/samples/fit/recording.js';
import { type ExcerptPlan, stretchesOf } from '../../model/input/excerpts.js';
import { overheadBytes } from './overhead.js';

export const MIN_SAMPLE_BYTES = 256;
/** Below this, sizes are rough. */
export const SMALL_SAMPLE_BYTES = 16 << 10;
/** The most that is looked at, in so many excerpts. */
export const EXCERPTS = { bytes: 4 << 20, count: 16 };
const MOST_PACKETS = 2048;

function bounded(files: readonly Uint8Array[]): readonly Uint8Array[] {
  const total = sum(files.map(({ length }) => length));
  if (total <= EXCERPTS.bytes) return files;
  return files.flatMap((file) =>
    stretchesOf(file.length, excerptPlan(files.length), {}).map(({ start, length }) =>
      file.subarray(start, start + length),
    ),
  );
}

/** A predictor starts afresh in each packet, so with packets it is fitted to those. */
export function splitFiles(files: readonly Uint8Array[], packet?: number): Split {
  files.forEach(requireBytes);
  const total = sum(files.map(({ length }) => length));
  if (total < MIN_SAMPLE_BYTES) {
    const fault =
      total === 0 ? 'is empty' : `is too small to fit, with ${total} byte${plural(total)}`;
    throw new DataError(
      `the sample ${fault}; give at least ${MIN_SAMPLE_BYTES} bytes of typical data, and better 100,000, or use --profile lean, or logic8 for a logic capture`,
    );
  }
  const excerpts = bounded(files);
  const packets = packet && excerpts.flatMap((data) => piecesOf(data, packet, MOST_PACKETS));
  return packets
    ? { ...splitSample(spread(packets, MOST_PACKETS), SAMPLE_ALIGN_BYTES), excerpts }
    : splitSample(excerpts, SAMPLE_ALIGN_BYTES, MIN_SAMPLE_BYTES);
}

/**
 * `asFrames` is the coded size of the part held out with each stretch as a frame. This is its size
 * as one frame, or as packets.
 */
export function sizeAsSent(
  { heldOut }: Split,
  asFrames: number,
  profile: FittedProfile,
  packet?: number,
): number {
  const frameBytes = overheadBytes(fittedCode(profile), 'mean', false);
  const fixed = packet
    ? Math.max(1, bytesIn(heldOut) / packet) * overheadBytes(fittedCode(profile), 'mean', true)
    : frameBytes;
  return Math.ceil(asFrames - heldOut.length * frameBytes + fixed);
}

export function excerptPlan(files: number): ExcerptPlan {
  return { bytes: Math.floor(EXCERPTS.bytes / files), count: Math.ceil(EXCERPTS.count / files) };
}
