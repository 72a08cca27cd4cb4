// What a file format is given, and what the formats share.
import type { SampleLayout } from '../bits/sample-format.js';
import { type ByteSource, chunksOf } from '../byte-source.js';
import { viewOf } from '../bytes.js';
import { hasRows, type Shape } from './shape.js';

const PIECE_BYTES = 1 << 16;

export interface Subject extends Shape {
  /** Whole records. */
  data: ByteSource;
  records: number;
  names: string[];
  /** In hertz. */
  rate?: number;
  /** The rows in a picture, where the data holds several. */
  height?: number;
}

export interface Writer {
  /** For messages: "a WAV". */
  title: string;
  /** Why it cannot hold such data, and what to do. */
  refusal?(shape: Shape): string | undefined;
  /** The flags that it has a use for. */
  uses(shape: Shape): ('rate' | 'names' | 'height')[];
  /** For a format that must state a rate, where the user gave none. */
  defaultRate?: number;
  /** Whether a file holds only one picture. */
  isOnePicture?: boolean;
  /** Whether it stores such values signed, where it leaves no choice. */
  storesSigned?(value: SampleLayout): boolean;
  chunks(subject: Subject): Iterable<Uint8Array> | AsyncIterable<Uint8Array>;
}

/** The data in pieces of whole records. */
export function piecesOf({ data, recordBytes }: Subject): Generator<Uint8Array> {
  return chunksOf(data, Math.ceil(PIECE_BYTES / recordBytes) * recordBytes);
}

/**
 * The same values in another byte order or signedness. A change of signedness keeps the middle of
 * the range in the middle.
 */
export function recast(
  piece: Uint8Array,
  from: SampleLayout,
  to: Omit<SampleLayout, 'bytes'>,
): Uint8Array {
  const { bytes } = from;
  const isSwapped = bytes > 1 && from.bigEndian !== to.bigEndian;
  if (!isSwapped && from.signed === to.signed) return piece;
  const values = Buffer.from(piece);
  if (isSwapped) values.swap16();
  if (from.signed !== to.signed) {
    for (let at = to.bigEndian ? 0 : bytes - 1; at < values.length; at += bytes) values[at] ^= 0x80;
  }
  return values;
}

/** A number for each channel, probe, pixel or colour of the piece's records. */
export function numbersOf(piece: Uint8Array, shape: Shape): Int32Array {
  const { content, value, columns, width, recordBytes } = shape;
  const perRecord = columns * width;
  const numbers = new Int32Array((piece.length / recordBytes) * perRecord);
  if (content === 'logic' || content === 'bilevel') {
    // Probe 0 is a byte's bottom bit, and the left pixel its top one.
    const flip = content === 'bilevel' ? 7 : 0;
    for (let at = 0, to = 0; at < piece.length; at += recordBytes) {
      for (let bit = 0; bit < perRecord; bit++) {
        numbers[to++] = (piece[at + (bit >> 3)] >> ((bit & 7) ^ flip)) & 1;
      }
    }
    return numbers;
  }
  const { bytes, signed, bigEndian } = value;
  const view = viewOf(piece);
  for (let index = 0; index < numbers.length; index++) {
    const top = index * bytes + (bigEndian ? 0 : bytes - 1);
    let number = signed ? view.getInt8(top) : piece[top];
    for (let byte = 1; byte < bytes; byte++) {
      number = (number << 8) | piece[bigEndian ? top + byte : top - byte];
    }
    numbers[index] = number;
  }
  return numbers;
}

export function ascii(text: string): Buffer {
  return Buffer.from(text, 'latin1');
}

/** What the formats of captures have in common. */
export const CAPTURE: Pick<Writer, 'refusal' | 'uses'> = {
  refusal: (shape) => (hasRows(shape) ? 'holds no picture; write .png or .npy' : undefined),
  uses: () => ['rate', 'names'],
};
