// Divides a sample into a part to fit and a part that the fit does not see.
import { span, sum } from '../arithmetic.js';

/** How far back a predictor may look. */
export const REACH_BYTES = 2048;

/** A piece of a frame. */
export interface Stretch {
  data: Uint8Array;
  /** What precedes it, as far as a tap reaches. A predictor sees this, but it is never scored. */
  before: Uint8Array;
  /** All of its frame that precedes it, where that is more than `before`. */
  past?: Uint8Array;
}

export interface Split {
  fitted: Stretch[];
  heldOut: Stretch[];
  /** Where those are of packets: the data before it was cut. */
  excerpts?: readonly Uint8Array[];
}

/** One stretch of every four is held out. */
const ROUND = 4;
const LONGEST_STRETCH = 8 * REACH_BYTES;
/** So many stretches are held out at least, lest one odd corner of the sample decide. */
const FEWEST_ROUNDS = 8;

export function asFrame(data: Uint8Array): Stretch {
  return { data, before: data.subarray(0, 0) };
}

/** At most `most` of the pieces of so many bytes that the data makes, at even steps. */
export function piecesOf(data: Uint8Array, bytes: number, most = Infinity): Uint8Array[] {
  const count = Math.ceil(data.length / bytes);
  const kept = Math.min(count, most);
  return span(0, kept - 1)
    .map((index) => bytes * Math.floor((index * count) / kept))
    .map((start) => data.subarray(start, start + bytes));
}

export function bytesIn(stretches: readonly Stretch[]): number {
  return sum(stretches.map(({ data }) => data.length));
}

/** Pieces of about `bytes`, each starting a whole number of `alignBytes` into the stretch. */
function cut({ data, before }: Stretch, bytes: number, alignBytes: number): Stretch[] {
  const units = Math.floor(data.length / alignBytes);
  const pieces = Math.max(1, Math.min(units, Math.round(data.length / bytes)));
  const startOf = (piece: number): number =>
    piece === pieces ? data.length : alignBytes * Math.floor((units * piece) / pieces);
  return span(0, pieces - 1).map((piece) => {
    const start = startOf(piece);
    return {
      data: data.subarray(start, startOf(piece + 1)),
      before: start === 0 ? before : data.subarray(Math.max(0, start - REACH_BYTES), start),
      ...(start > 0 && before.length === 0 && { past: data.subarray(0, start) }),
    };
  });
}

/**
 * Holds out a quarter of the excerpts, in stretches spread evenly over them. Every excerpt of
 * `inBothFrom` bytes or more gives to both parts, however long the others are.
 */
export function splitSample(
  excerpts: readonly Uint8Array[],
  alignBytes = 4,
  inBothFrom = Infinity,
): Split {
  const frames = excerpts.filter(({ length }) => length > 0).map(asFrame);
  const bytes = Math.min(LONGEST_STRETCH, bytesIn(frames) / (ROUND * FEWEST_ROUNDS));
  const stretches = frames.flatMap((frame) => {
    const { length } = frame.data;
    return cut(frame, length < inBothFrom ? bytes : Math.min(bytes, length / ROUND), alignBytes);
  });
  const isHeldOut = (index: number): boolean => index % ROUND === 1;
  return {
    fitted: stretches.filter((_, index) => !isHeldOut(index)),
    heldOut: stretches.filter((_, index) => isHeldOut(index)),
  };
}

/** At most `count` of the items, at even steps. */
export function spread<Item>(items: Item[], count: number): Item[] {
  if (items.length <= count) return items;
  return span(0, count - 1).map((index) => items[Math.floor((index * items.length) / count)]);
}

/** About `bytes` of the stretches, spread evenly; all of them if they hold no more. */
export function thinned(stretches: readonly Stretch[], bytes: number): Stretch[] {
  const pieces = stretches.flatMap((stretch) => cut(stretch, LONGEST_STRETCH, 4));
  // A tiny piece still needs room for its history.
  const room = sum(pieces.map(({ data }) => Math.max(data.length, REACH_BYTES / 8)));
  return spread(pieces, Math.ceil((pieces.length * bytes) / room));
}
