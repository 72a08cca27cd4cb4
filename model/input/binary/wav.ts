// The chunks of a WAV file, walked as far as its samples. Libraries want the whole file in memory,
// and parse the tags too, which is where they fail.
import { MAX_CHANNELS } from '../../bits/sample-format.js';
import { viewOf } from '../../bytes.js';
import { DataError } from '../../errors.js';
import { counted } from '../../wording.js';
import type { InputOptions } from '../reading.js';
import type { WordType } from '../words.js';
import { requireStored, type StoredArray } from './stored-array.js';

const PCM = 1;
const FLOAT = 3;
const EXTENSIBLE = 0xfffe;
/** A program that writes to a pipe cannot go back, and leaves a length of at least this. */
const UNKNOWN_LENGTH = 0x7fff0000;

function damaged(cause: string): DataError {
  return new DataError(`the WAV is damaged (${cause}); save it again`);
}

/** Where the body of each chunk starts, up to that of the samples. */
function chunkOffsets(head: Uint8Array, littleEndian: boolean): Map<string, number> {
  const offsets = new Map<string, number>();
  for (let at = 12; !offsets.has('data');) {
    if (at + 8 > head.length) throw damaged('no samples');
    const name = String.fromCharCode(...head.subarray(at, at + 4));
    if (['fmt ', 'ds64', 'data'].includes(name)) offsets.set(name, at + 8);
    const size = viewOf(head).getUint32(at + 4, littleEndian);
    at += 8 + size + (size % 2);
  }
  return offsets;
}

function wordTypeOf(tag: number, bytes: number, bigEndian: boolean): WordType {
  if (tag === FLOAT && (bytes === 4 || bytes === 8)) return { bytes, kind: 'float', bigEndian };
  if (tag !== PCM) throw new DataError(`the WAV is not PCM, but format ${tag}; save it as PCM`);
  if (![1, 2, 3, 4].includes(bytes)) throw damaged('samples not of 1 to 4 bytes');
  return bytes === 1 ? { bytes, kind: 'unsigned' } : { bytes, kind: 'signed', bigEndian };
}

export function locateWav(head: Uint8Array, fileBytes: number, options: InputOptions): StoredArray {
  const little = head[3] !== 'X'.charCodeAt(0);
  const offsets = chunkOffsets(head, little);
  const view = viewOf(head);
  const [format, wideSizes, offset = 0] = ['fmt ', 'ds64', 'data'].map((name) => offsets.get(name));
  const sizeAt = (body: number): number => view.getUint32(body - 4, little);
  if (format === undefined || sizeAt(format) < 16) throw damaged('no format before the samples');
  const field = (at: number): number => view.getUint16(format + at, little);
  const tag = field(0) === EXTENSIBLE && sizeAt(format) >= 40 ? field(24) : field(0);
  const [channels, frameBytes] = [field(2), field(12)];
  const type = wordTypeOf(tag, frameBytes / channels, !little);
  if (Math.ceil(field(14) / 8) > type.bytes) throw damaged('samples wider than their frames');
  if (options.channels && options.channels !== channels) {
    throw new DataError(`the WAV has ${counted(channels, 'channel')}; leave out --channels`);
  }

  let length = sizeAt(offset);
  const isUnfinished = length === 0 && sizeAt(8) <= offset - 8;
  if (wideSizes !== undefined && sizeAt(wideSizes) >= 16) {
    length = Number(view.getBigUint64(wideSizes + 8, little));
  } else if (isUnfinished || (length >= UNKNOWN_LENGTH && offset + length > fileBytes)) {
    length = fileBytes - offset - ((fileBytes - offset) % frameBytes);
  }
  requireStored(offset, length, fileBytes);
  if (length % frameBytes !== 0) throw damaged('it ends in the middle of a sample');
  const what = `a WAV of ${counted(length / type.bytes, 'sample')}`;
  return { what, type, offset, length, channels: channels > MAX_CHANNELS ? undefined : channels };
}
