// NumPy's .npy: a Python dictionary, then the elements. npyjs reads no big-endian ones.
import { MAX_CHANNELS } from '../../bits/sample-format.js';
import type { ByteSource } from '../../byte-source.js';
import { viewOf } from '../../bytes.js';
import { shown } from '../../delimiter/lists/value-sink.js';
import { DataError } from '../../errors.js';
import { grouped } from '../../wording.js';
import { type InputOptions, requireReadingSize } from '../reading.js';
import { PACKED, type WordShape, type WordType } from '../words.js';
import { packRows } from './pixels.js';
import { requireStored, type StoredArray } from './stored-array.js';

const KINDS = { b: 'packed', u: 'unsigned', i: 'signed', f: 'float' } as const;
const MAX_AXES = 64;
/** A longer last axis may be a picture's row, or a channel's samples. */
const MOST_SURE_CHANNELS = 64;

interface Header {
  type: WordType;
  shape: number[];
  /** Fortran's order: the first index runs fastest. */
  columnMajor: boolean;
  offset: number;
}

function typeOf(description = 'records'): WordType {
  const [, order, kind, bytes] = /^([<>|=]?)(?=b1|[iu][1248]|f[48])(.)(.)$/.exec(description) ?? [];
  if (!kind) {
    throw new DataError(`the array holds ${shown(description)}; save it as integers or Booleans`);
  }
  const bigEndian = order === '>' && bytes !== '1';
  return { bytes: Number(bytes), kind: KINDS[kind as keyof typeof KINDS], bigEndian };
}

function damaged(): DataError {
  return new DataError('the header of the NumPy array is damaged; save it again');
}

function headerOf(file: ByteSource): Header {
  const head = file.subarray(0, 12);
  if (head.length < 12) throw damaged();
  const view = viewOf(head);
  const [start, length] =
    head[6] === 1 ? [10, view.getUint16(8, true)] : [12, view.getUint32(8, true)];
  const text = new TextDecoder().decode(file.subarray(start, start + Math.min(length, 1 << 16)));
  const entry = (key: string, value: string): string | undefined =>
    new RegExp(String.raw`['"]${key}['"]\s*:\s*${value}`).exec(text)?.[1];
  const order = entry('fortran_order', '(True|False)');
  const axes = entry('shape', String.raw`\(([\dL, ]*)\)`);
  const shape = axes?.match(/\d+/g)?.map(Number) ?? [1];
  if (!order || axes === undefined || shape.length > MAX_AXES) throw damaged();
  if (!shape.every(Number.isSafeInteger)) throw damaged();
  const type = typeOf(entry('descr', `['"]([^'"]*)['"]`));
  return { type, shape, columnMajor: order === 'True', offset: start + length };
}

function product(axes: number[]): number {
  return axes.includes(0) ? 0 : axes.reduce((total, axis) => total * axis, 1);
}

/** Reorders elements whose first index runs fastest, so that the last one does. */
function transposed(stored: Uint8Array, shape: number[], width: number): Uint8Array {
  const bytes = new Uint8Array(stored.length);
  const strides = shape.map((_, axis) => width * product(shape.slice(0, axis)));
  const indexes = shape.map(() => 0);
  for (let to = 0, from = 0; to < bytes.length;) {
    for (let byte = 0; byte < width; byte++) bytes[to++] = stored[from + byte];
    for (let axis = shape.length - 1; axis >= 0; axis--) {
      from += strides[axis];
      if (++indexes[axis] < shape[axis]) break;
      from -= strides[axis] * shape[axis];
      indexes[axis] = 0;
    }
  }
  return bytes;
}

/**
 * The last axis is the channels if it is short, or that of a tall table. What lies between it and the
 * first axis is a row.
 */
function layoutOf(
  shape: number[],
  { channels, width, pixels }: InputOptions,
): Pick<WordShape, 'rowWords' | 'channels' | 'warning'> {
  const last = shape[shape.length - 1];
  if (shape.length === 1 || last === 0) return { channels: 1 };
  const isTold = (channels ?? width ?? pixels) !== undefined;
  const isTall = shape.length === 2 && shape[0] >= last && last <= MAX_CHANNELS;
  if (last > MOST_SURE_CHANNELS && last !== channels && (isTold || !isTall)) {
    const warning = `its ${grouped(last)} columns are read as one channel; give --channels, up to ${grouped(MAX_CHANNELS)}, or --pixels for a picture`;
    return { channels: 1, rowWords: last, ...(!isTold && { warning }) };
  }
  return { channels: last, rowWords: shape.length > 2 ? product(shape.slice(-2)) : undefined };
}

export function locateNpy(file: ByteSource, options: InputOptions): StoredArray {
  const { type, offset, ...header } = headerOf(file);
  const length = product(header.shape) * type.bytes;
  requireStored(offset, length, file.length);
  const isBoolean = type.kind === 'packed';
  const [first, second] = header.shape;
  const channelsFirst =
    !isBoolean && header.shape.length === 2 && first === options.channels && second !== first;
  const shape = channelsFirst ? [second, first] : header.shape;
  const mustTranspose = header.columnMajor !== channelsFirst && shape.length > 1;
  const inOrder = (stored: Uint8Array): Uint8Array =>
    mustTranspose ? transposed(stored, shape, type.bytes) : stored;
  const size = `a NumPy array of ${header.shape.join(' x ')}`;

  if (isBoolean) {
    const what = `${size} Booleans, rows filled up to a byte`;
    const rows = { width: shape[shape.length - 1], height: length && product(shape.slice(0, -1)) };
    const arrange: StoredArray['arrange'] = (stored) => {
      const flags = inOrder(stored);
      const { bytes, rowWords } = packRows(rows, (index) => flags[index] > 0);
      return { what, type: PACKED, bytes, rowWords: rows.height > 1 ? rowWords : undefined };
    };
    return { what, type, offset, length: requireReadingSize(length), arrange };
  }
  const order = channelsFirst ? ', its rows interleaved' : ', rows in order';
  const words = {
    what: `${size} values${shape.length > 1 ? order : ''}`,
    type,
    ...layoutOf(shape, options),
    axes: shape,
  };
  const array = { ...words, offset, length };
  return mustTranspose
    ? { ...array, arrange: (stored) => ({ ...words, bytes: inOrder(stored) }) }
    : array;
}
