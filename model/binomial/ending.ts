// A frame's ending: signature, tail field, stop bit, zeros up to a byte. It is found from the
// frame's end, so it needs no header value of its own, and the signature exposes most cuts.
import { bitsToHold, gcd } from '../arithmetic.js';
import { BitReader, type BitWriter } from '../bits.js';
import { DataError } from '../errors.js';

export const SIGNATURE = 0b1110010;
export const SIGNATURE_BITS = 7;

export interface EndingFormat {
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
  return { unit, tailBits, bits: SIGNATURE_BITS + tailBits + 1 };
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

/** Reads the ending from the last bytes of a frame. */
export function readEnding(lastBytes: Uint8Array, n: number): Ending {
  const { unit, tailBits, bits } = endingFormat(n);
  const lastByte = lastBytes.at(-1) ?? 0;
  const length = bits + bitsToHold(lastByte & -lastByte) - 1;
  const start = lastBytes.length * 8 - length;
  if (lastByte !== 0 && start >= 0) {
    const reader = new BitReader(lastBytes, start);
    const signed = reader.read(SIGNATURE_BITS) === SIGNATURE;
    const tail = reader.read(tailBits) * unit;
    if (signed && tail < n) return { length, tail };
  }
  throw new DataError('damaged frame: no valid ending; it is cut short, or made for another core');
}
