// The chunks of a WAV file. Libraries want the whole file in memory, trust its sizes, and parse the
// tags too, which is where they fail.
import { MAX_CHANNELS } from '../../bits/sample-format.js';
import type { ByteSource } from '../../byte-source.js';
import { viewOf } from '../../bytes.js';
import { DataError } from '../../errors.js';
import { counted, grouped } from '../../wording.js';
import type { InputOptions } from '../reading.js';
import type { WordType } from '../words.js';
import { requireStored, type StoredArray } from './stored-array.js';

const PCM = 1;
const FLOAT = 3;
const EXTENSIBLE = 0xfffe;
/** A program that writes to a pipe cannot go back, and leaves a length of at least this. */
const UNKNOWN_LENGTH = 0x7fff0000;
const CHUNK_NAME = /^\w[\w ]{3}$/;
const MAX_CHUNKS = 1 << 12;
const TAG_BYTES = 1 << 16;
const SECTOR_BYTES = 512;

interface Chunk {
  name: string;
  body: number;
  size: number;
}

function damaged(cause: string): DataError {
  return new DataError(`the WAV is damaged (${cause}); save it again`);
}

class Riff {
  readonly little: boolean;

  constructor(readonly file: ByteSource) {
    this.little = file.subarray(0, 4)[3] !== 'X'.charCodeAt(0);
  }

  chunkAt(at: number): Chunk | undefined {
    const head = this.file.subarray(at, at + 8);
    if (head.length < 8) return undefined;
    const name = String.fromCharCode(...head.subarray(0, 4));
    return { name, body: at + 8, size: viewOf(head).getUint32(4, this.little) };
  }

  /** Up to that of the samples. */
  leadingChunks(): Map<string, Chunk> {
    const chunks = new Map<string, Chunk>();
    for (let at = 12, count = 0; !chunks.has('data'); count++) {
      const chunk = this.chunkAt(at);
      if (!chunk || count > MAX_CHUNKS) throw damaged('no samples');
      chunks.set(chunk.name, chunk);
      at = chunk.body + chunk.size + (chunk.size % 2);
    }
    return chunks;
  }

  /** Whether nothing but tags follows. Some programs leave out the padding of an odd chunk. */
  endsAt(end: number, isOdd: boolean, depth = 0): boolean {
    const { length } = this.file;
    const at = end + Number(isOdd && !CHUNK_NAME.test(this.chunkAt(end)?.name ?? ''));
    if (at >= length) return end <= length;
    const chunk = this.chunkAt(at);
    if (!chunk || depth > MAX_CHUNKS) return false;
    if (/^ID3[^ -~]/.test(chunk.name) || (chunk.name.startsWith('TAG') && length - at === 128)) {
      return true;
    }
    if (/^(RIF[FX]|RF64|data)$/.test(chunk.name)) {
      throw new DataError('a second recording follows the first; give each a file');
    }
    if (!CHUNK_NAME.test(chunk.name)) return false;
    return this.endsAt(chunk.body + chunk.size, chunk.size % 2 === 1, depth + 1);
  }

  /** The end of the file, or the start of the tags that close it. */
  endOfSamples(start: number): number {
    const from = Math.max(start, this.file.length - TAG_BYTES);
    const tail = Buffer.from(this.file.subarray(from, this.file.length)).toString('latin1');
    const tags = [...tail.matchAll(/LIST[^]{4}(INFO|adtl)|id3 [^]{4}ID3/g)];
    return (
      from + (tags.find(({ index }) => this.endsAt(from + index, false))?.index ?? tail.length)
    );
  }
}

function wordTypeOf(tag: number, bytes: number, bigEndian: boolean): WordType {
  if (tag === FLOAT && (bytes === 4 || bytes === 8)) return { bytes, kind: 'float', bigEndian };
  if (tag !== PCM) throw new DataError(`the WAV is not PCM, but format ${tag}; save it as PCM`);
  if (![1, 2, 3, 4].includes(bytes)) throw damaged('samples not of 1 to 4 bytes');
  return bytes === 1 ? { bytes, kind: 'unsigned' } : { bytes, kind: 'signed', bigEndian };
}

/** Big-endian writers disagree on where in its first four bytes the subformat's tag goes. */
function subformatOf(opening: Uint8Array, little: boolean): number {
  const marks = opening.filter((byte) => byte > 0);
  return marks.length === 1 && !little ? marks[0] : viewOf(opening).getUint16(0, little);
}

/** A recorder that was stopped, or that wrote to a pipe, has left a wrong size. */
function trueLength(
  riff: Riff,
  { body, size }: Chunk,
  frameBytes: number,
): { length: number; warning?: string } {
  const { file } = riff;
  const surplus = file.length - body - size;
  if (surplus < 0 && size < UNKNOWN_LENGTH) requireStored(body, size, file.length);
  if (surplus >= 0 && (surplus < frameBytes || riff.endsAt(body + size, size % 2 === 1))) {
    return { length: size };
  }
  const mayBePadding = size > 0 && surplus > 0 && surplus < SECTOR_BYTES;
  if (mayBePadding && file.subarray(body + size, file.length).every((byte) => byte === 0)) {
    const warning = `left out ${counted(surplus, 'zero byte')} past the size that the WAV states`;
    return { length: size, warning };
  }
  const held = riff.endOfSamples(body) - body;
  const length = held - (held % frameBytes);
  const stated = surplus < 0 ? 'no size' : `a size of ${grouped(size)}`;
  return {
    length,
    warning: `the WAV states ${stated}, as an unfinished one does; took the ${counted(length, 'byte')} that it holds`,
  };
}

export function locateWav(file: ByteSource, options: InputOptions): StoredArray {
  const riff = new Riff(file);
  const { little } = riff;
  const chunks = riff.leadingChunks();
  const [format, wideSizes] = ['fmt ', 'ds64'].map((name) => chunks.get(name));
  if (!format || format.size < 16) throw damaged('no format before the samples');
  const fields = file.subarray(format.body, format.body + Math.min(format.size, 40));
  const field = (at: number): number => viewOf(fields).getUint16(at, little);
  const isExtensible = field(0) === EXTENSIBLE && format.size >= 40;
  const tag = isExtensible ? subformatOf(fields.subarray(24, 28), little) : field(0);
  const [channels, frameBytes] = [field(2), field(12)];
  const type = wordTypeOf(tag, frameBytes / channels, !little);
  if (Math.ceil(field(14) / 8) > type.bytes) throw damaged('samples wider than their frames');
  if (options.channels && options.channels !== channels) {
    throw new DataError(`the WAV has ${counted(channels, 'channel')}; leave out --channels`);
  }

  const data = chunks.get('data')!;
  if (wideSizes && wideSizes.size >= 16) {
    const sizes = viewOf(file.subarray(wideSizes.body, wideSizes.body + 16));
    data.size = Number(sizes.getBigUint64(8, little));
  }
  const { length, warning } = trueLength(riff, data, frameBytes);
  if (length % frameBytes !== 0) throw damaged('it ends in the middle of a sample');
  return {
    what: `a WAV of ${counted(length / type.bytes, 'sample')}`,
    type,
    offset: data.body,
    length,
    channels: channels > MAX_CHANNELS ? undefined : channels,
    warning,
  };
}
