// The widths that both cores for samples go by.
import { span } from '../../../../model/arithmetic.js';
import { sampleLayout } from '../../../../model/bits/sample-format.js';
import {
  escapeBits,
  missBits,
  type SamplesCode,
} from '../../../../model/fitted/kinds/samples/code.js';
import { concat, downTo } from '../../../spell.js';

/** With its sign, a bit length then holds every offset. */
export const FEWEST_LENGTH_BITS = 3;

export interface LevelShape {
  /** Holds a level, or a miss's bit length. */
  bits: number;
  /** Holds the difference of two. */
  signedBits: number;
  totalBits: number;
  half: number;
}

export interface SampleShape {
  sampleBits: number;
  /** A sample is its value, as wide as a miss, above its zero bits. */
  missBits: number;
  zeroBits: number;
  hasRuns: boolean;
  level: LevelShape;
}

export function sampleShape({ profile, unitBytes, fullRun }: SamplesCode): SampleShape {
  const bits = Math.max(FEWEST_LENGTH_BITS, escapeBits(profile));
  const { levelShift, zeroBits } = profile;
  return {
    sampleBits: 8 * unitBytes,
    missBits: missBits(profile),
    zeroBits,
    hasRuns: fullRun > 0,
    level: {
      bits,
      signedBits: bits + 1,
      totalBits: bits + levelShift,
      half: 2 ** (levelShift - 1),
    },
  };
}

/** Turns a word whose first byte is on top into a sample, or back. */
export function inByteOrder({ profile }: SamplesCode, signal: string): string {
  const { bytes, bigEndian } = sampleLayout(profile.sampleFormat);
  if (bigEndian || bytes === 1) return signal;
  return concat(span(0, bytes - 1).map((byte) => signal + downTo(8 * byte + 8, 8 * byte)));
}

/** The two's complement of `value`, as the unsigned number that a literal spells. */
export const wrapped = (value: number, bits: number): number => (value + 2 ** bits) % 2 ** bits;

export function signExtended(signal: string, from: number, to: number): string {
  return to > from ? `{{${to - from}{${signal}[${from - 1}]}}, ${signal}}` : signal;
}
