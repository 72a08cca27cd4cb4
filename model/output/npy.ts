// NumPy's .npy. NAME_decode.py gives arrays of the same type and shape.
import { hasRows, type Shape } from './shape.js';
import { ascii, numbersOf, piecesOf, type Subject, type Writer } from './writer.js';

const OPENING = '\x93NUMPY\x01\x00';
const ALIGNMENT = 64;
const WIDEST_BYTES = 8;

export interface ArrayType {
  /** A value in the data, and in the array, where it is widened to a power of two. */
  valueBytes: number;
  elementBytes: number;
  /** As NumPy spells it. */
  stored: string;
  /** The axes of one record. */
  axes: number[];
}

export function arrayType(shape: Shape): ArrayType {
  const { content, value, columns, width } = shape;
  const ofBytes = { valueBytes: 1, elementBytes: 1 };
  if (content === 'bilevel') return { ...ofBytes, stored: '|b1', axes: [width] };
  if (value.bytes > WIDEST_BYTES) return { ...ofBytes, stored: '|u1', axes: [value.bytes] };
  const elementBytes = 2 ** Math.ceil(Math.log2(value.bytes));
  return {
    valueBytes: value.bytes,
    elementBytes,
    stored: `${value.bigEndian ? '>' : '<'}${value.signed ? 'i' : 'u'}${elementBytes}`,
    axes: [
      ...(hasRows(shape) ? [width] : []),
      ...(content !== 'logic' && columns > 1 ? [columns] : []),
    ],
  };
}

export function tuple(items: (number | string)[]): string {
  return `(${items.join(', ')}${items.length === 1 ? ',' : ''})`;
}

function headerOf({ records, height }: Subject, { stored, axes }: ArrayType): Buffer {
  const shape = tuple([...(height ? [records / height, height] : [records]), ...axes]);
  const fields = `{'descr': '${stored}', 'fortran_order': False, 'shape': ${shape}, }`;
  const start = OPENING.length + 2;
  const end = Math.ceil((start + fields.length + 1) / ALIGNMENT) * ALIGNMENT;
  const header = ascii(`${`${OPENING}..${fields}`.padEnd(end - 1)}\n`);
  header.writeUInt16LE(end - start, OPENING.length);
  return header;
}

/** Only values with their low byte first have an odd size. */
function widened(piece: Uint8Array, type: ArrayType, signed: boolean): Uint8Array {
  const { valueBytes, elementBytes } = type;
  if (valueBytes === elementBytes) return piece;
  const elements = new Uint8Array((piece.length / valueBytes) * elementBytes);
  for (let from = 0, to = 0; from < piece.length; from += valueBytes) {
    const sign = signed && piece[from + valueBytes - 1] >= 0x80 ? 0xff : 0;
    for (let byte = 0; byte < elementBytes; byte++) {
      elements[to++] = byte < valueBytes ? piece[from + byte] : sign;
    }
  }
  return elements;
}

export const NPY: Writer = {
  title: 'a NumPy array',
  uses: (shape) => (hasRows(shape) ? ['height'] : []),
  *chunks(subject) {
    const type = arrayType(subject);
    yield headerOf(subject, type);
    for (const piece of piecesOf(subject)) {
      yield subject.content === 'bilevel'
        ? new Uint8Array(numbersOf(piece, subject))
        : widened(piece, type, subject.value.signed);
    }
  },
};
