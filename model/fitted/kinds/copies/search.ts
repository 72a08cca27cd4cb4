// How the encoder looks for copies. A decoder needs none of this, but host and core must agree on it.
//
// An event is hashed as a lead above a block. The lead is a short run's length, or LONG_RUN; a long
// run's length then takes the lowest bits, and at n = 8 some of the lead's. Every step is an XOR of bits.
import { span } from '../../../arithmetic.js';
import type { CopiesProfile } from './profile.js';

export type SearchShape = Pick<CopiesProfile, 'n' | 'window' | 'matchLengths'>;

export const LEAD_BITS = 8;

/** The core's queue stops its source at so many events. */
export const queueEventsOf = ({ matchLengths }: SearchShape): number =>
  Math.max(...matchLengths) > 16 ? 128 : 64;

/** The core stores an event as it joins the queue, so a full queue and a few more are lost to the window. */
export const farthestOf = (shape: SearchShape): number => shape.window - queueEventsOf(shape) - 8;

/** An event is first boiled down to so many bits. */
export const DIGEST_BITS = 12;

const GOLDEN_RATIO = 0x9e3779b1;

/** The bits of the digest that this bit of an event flips. Plain multiples would often cancel in fours. */
export const digestColumn = (bit: number): number =>
  Math.imul((bit + 1) ** 3, GOLDEN_RATIO) >>> (32 - DIGEST_BITS);

/**
 * A rolling hash of `length` events. For each event the state moves up by `shift` and takes in the
 * digest, so an event has left it after `length` more. The index is the state, folded.
 */
export interface RollingHash {
  length: number;
  shift: number;
  stateBits: number;
  /** For each bit of the state, the bits of the digest that flip it. */
  feeds: number[];
  indexBits: number;
}

export function rollingHashes({ window, matchLengths }: SearchShape): RollingHash[] {
  const digestBit = (at: number): number => 1 << (at % DIGEST_BITS);
  return matchLengths.map((length) => {
    const shift = Math.min(Math.floor(32 / length), Math.ceil(24 / length));
    const stateBits = shift * length;
    const feeds = span(0, stateBits - 1).map((bit) => {
      const round = Math.floor(bit / DIGEST_BITS);
      return digestBit(bit) | digestBit(bit + 3 + round) | digestBit(bit + 7 + 2 * round);
    });
    return { length, shift, stateBits, feeds, indexBits: Math.max(8, Math.log2(window) - 2) };
  });
}
