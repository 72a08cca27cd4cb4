// A frame's ending: signature, tail field, stop bit, zeros up to a byte. It is found from the
// frame's end, so it needs no header value of its own, and the signature exposes most cuts.
import { bitsToHold, gcd } from '../arithmetic.js';
import type { BitWriter } from '../bits/streams.js';
import { DataError } from '../errors.js';

export const SIGNATURE = 0b1110010;
export const SIGNATURE_BITS = 7;
/** With a tail field of 10 bits, and 7 of padding. */
export const MAX_ENDING_BYTES = 4;

export interface EndingFormat {
  n: number;
  /** Whole bytes leave a multiple of this many bits in the last block. */
  unit: number;
  /** The width of the tail field: the data bits of a partial last block, in units, or 0. */
  tailBits: number;
  /** The ending's length, up to and with its stop bit. */
  bits: number;
}

export function endingFormat(n: number): EndingFormat {
  const unit = gcd(n, 8);
  const tailBits = Math.max(1, bitsToHold(n / unit - 1));
  return { n, unit, tailBits, bits: SIGNATURE_BITS + tailBits + 1 };
}

/** Ends a frame whose last block holds `tail` data bits, or is whole if that is 0. */
export function writeEnding(writer: BitWriter, n: number, tail: number): void {
  const { unit, tailBits } = endingFormat(n);
  writer.write(SIGNATURE, SIGNATURE_BITS);
  writer.write(tail / unit, tailBits);
  writer.write(1, 1);
  writer.padToByte();
}

export interface Ending {
  /** The ending's bits, with the padding after it. */
  length: number;
  tail: number;
}

/** The ending of a frame that stops before byte `end`, if a valid one is there. */
export function findEnding(
  bytes: Uint8Array,
  end: number,
  { n, unit, tailBits, bits }: EndingFormat,
): Ending | undefined {
  const lastByte = end > 0 ? bytes[end - 1] : 0;
  if (lastByte === 0) return undefined;
  const zeros = 31 - Math.clz32(lastByte & -lastByte);
  const length = bits + zeros;
  if (length > 8 * end) return undefined;
  let word = 0;
  for (let at = Math.max(0, end - MAX_ENDING_BYTES); at < end; at++) word = (word << 8) | bytes[at];
  const fields = word >>> (zeros + 1);
  const signed = ((fields >>> tailBits) & ((1 << SIGNATURE_BITS) - 1)) === SIGNATURE;
  const tail = (fields & ((1 << tailBits) - 1)) * unit;
  return signed && tail < n ? { length, tail } : undefined;
}

/** Reads the ending from the last bytes of a frame. */
export function readEnding(lastBytes: Uint8Array, n: number): Ending {
  const ending = findEnding(lastBytes, lastBytes.length, endingFormat(n));
  if (ending) return ending;
  throw new DataError('damaged frame: no valid ending; it is cut short, or made for another core');
}
