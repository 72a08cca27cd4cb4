import { bitsToHold } from '../../model/arithmetic.js';

/** A stream of words with their first bit on top. Only a frame's last word may be short. */
export interface WordShape {
  bytes: number;
  /** Holds a word's length in bytes. */
  lengthBits: number;
}

export const wordShape = (bytes: number): WordShape => ({ bytes, lengthBits: bitsToHold(bytes) });
