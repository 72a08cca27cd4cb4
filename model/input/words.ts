// Every format is read into words of one width. From them come the core's bytes, or integers.
import { coloursOf } from '../bits/pixel-format.js';
import { SAMPLE_FORMATS, type SampleFormat, sampleLayout } from '../bits/sample-format.js';
import { type ByteFlow, type ByteSource, gathered } from '../byte-source.js';
import { viewOf } from '../bytes.js';
import type { ValueSink } from '../delimiter/lists/value-sink.js';
import { exactInteger, type Integer } from '../delimiter/mapping/values.js';
import { DataError } from '../errors.js';
import { counted } from '../wording.js';
import { type Grid, Levels } from './grid.js';
import { pictureLayout, type PictureShape } from './picture-layout.js';
import {
  Doubt,
  type InputOptions,
  joinWarnings,
  type Layout,
  requireReadingSize,
} from './reading.js';

export interface WordType {
  bytes: number;
  /** Bytes that are `packed` hold pixels or anything else, and are no numbers of their own. */
  kind: 'unsigned' | 'signed' | 'float' | 'packed';
  bigEndian?: boolean;
  /** Words of a listing may hold anything, so no sample format is stated for them. */
  isBare?: boolean;
}

export const PACKED: WordType = { bytes: 1, kind: 'packed' };

export interface WordShape extends PictureShape {
  /** The file and its size: "a PNG of 10 x 3 pixels". */
  what: string;
  type: WordType;
  /** The words in a row of an image. */
  rowWords?: number;
  channels?: number;
  probes?: number;
  warning?: string;
}

export interface Words extends WordShape {
  bytes: Uint8Array;
}

/** Words that are read only when asked for, and so may be more than memory holds. */
export interface LazyWords extends WordShape {
  data: ByteSource | ByteFlow;
}

export function lazily({ bytes, ...shape }: Words): LazyWords {
  return { ...shape, data: bytes };
}

export async function loaded({ data, ...shape }: LazyWords): Promise<Words> {
  requireReadingSize(data.length);
  return { ...shape, bytes: await gathered(data) };
}

export function typeOfSamples(format: SampleFormat): WordType {
  const { bytes, signed, bigEndian } = sampleLayout(format);
  return { bytes, kind: signed ? 'signed' : 'unsigned', bigEndian };
}

function samplesOfType({ bytes, kind, bigEndian }: WordType): SampleFormat | undefined {
  return SAMPLE_FORMATS.map((format) => ({ format, ...typeOfSamples(format) })).find(
    (type) => type.bytes === bytes && type.kind === kind && !type.bigEndian === !bigEndian,
  )?.format;
}

/** Whether a value lies in the range of a type. */
export function rangeTest({ bytes, kind }: WordType): (value: Integer) => boolean {
  const count = 1n << BigInt(8 * bytes);
  const min = exactInteger(kind === 'signed' ? -count / 2n : 0n);
  const end = exactInteger(kind === 'signed' ? count / 2n : count);
  return (value) => value >= min && value < end;
}

/** Writes a value in two's complement. */
export function putWord(target: Uint8Array, index: number, type: WordType, value: Integer): void {
  const { bytes, bigEndian } = type;
  let rest = value;
  for (let byte = 0; byte < bytes; byte++) {
    const at = index * bytes + (bigEndian ? bytes - 1 - byte : byte);
    target[at] = typeof rest === 'number' ? rest : Number(rest & 0xffn);
    rest = typeof rest === 'number' ? Math.floor(rest / 256) : rest >> 8n;
  }
}

function wordReader({ bytes, type }: Words): (index: number) => Integer {
  const { bytes: width, kind, bigEndian } = type;
  const view = viewOf(bytes);
  if (kind === 'float') {
    return width === 4
      ? (index) => view.getFloat32(4 * index, !bigEndian) + 0
      : (index) => view.getFloat64(8 * index, !bigEndian) + 0;
  }
  return (index) => {
    const top = index * width + (bigEndian ? 0 : width - 1);
    let value: Integer = kind === 'signed' ? view.getInt8(top) : bytes[top];
    for (let byte = 1; byte < width; byte++) {
      const next = bytes[bigEndian ? top + byte : top - byte];
      value =
        typeof value === 'number' && Math.abs(value) < 2 ** 44
          ? value * 256 + next
          : exactInteger(BigInt(value) * 256n + BigInt(next));
    }
    return value;
  };
}

/** For numbers that are not all whole. */
function gridOfFloats(words: Words): Grid | undefined {
  const wordAt = wordReader(words);
  const levels = new Levels();
  let areWhole = true;
  for (let index = 0; index < words.bytes.length / words.type.bytes; index++) {
    const value = Number(wordAt(index));
    areWhole &&= Number.isInteger(value);
    levels.add(value);
  }
  return areWhole ? undefined : levels.grid();
}

/** Hands each word to `sink` as an integer, or as a step of `grid`. */
export function pourWords(words: Words, sink: ValueSink, grid?: Grid): void {
  const count = words.bytes.length / words.type.bytes;
  if (!Number.isInteger(count)) {
    throw new DataError('it ends in the middle of a sample; check --samples');
  }
  const wordAt = wordReader(words);
  for (let index = 0; index < count; index++) {
    const word = wordAt(index);
    const value = grid?.stepOf(Number(word)) ?? word;
    const problem =
      typeof value === 'number' && !Number.isSafeInteger(value)
        ? `${word} is not a whole number, or has lost digits, and lies on no grid; scale the data to integers`
        : sink.take(value);
    if (problem) throw new DataError(`value ${index + 1}: ${problem}`);
  }
}

export function misfit(value: Integer, samples: SampleFormat): string {
  return `${value} does not fit ${samples}; give a wider or a signed format to --samples`;
}

/** Whether the core sees the words just as they are stored. */
export function isVerbatim(type: WordType, samples?: SampleFormat): boolean {
  if (type.kind === 'packed') return true;
  if (samples) return samples === samplesOfType(type);
  return type.kind !== 'float' && !type.bigEndian;
}

/** The words as the core sees them: in the format of `samples`, or else low byte first. */
export function forCore(stored: Words, samples?: SampleFormat): Words {
  if (isVerbatim(stored.type, samples)) return stored;
  if (!samples && stored.type.kind === 'float') {
    throw new Doubt(
      `it is ${stored.what} in floating point; if these are whole numbers or lie on a grid, name a format with --samples`,
    );
  }
  const type = samples ? typeOfSamples(samples) : { ...stored.type, bigEndian: false };
  // Bare words are bits, so that ff7e is a fine signed sample.
  const takesSign = stored.type.isBare && type.kind === 'signed';
  const words: Words = takesSign ? { ...stored, type: { ...stored.type, kind: 'signed' } } : stored;
  const count = words.bytes.length / words.type.bytes;
  const bytes = new Uint8Array(requireReadingSize(count * type.bytes));
  const fits = rangeTest(type);
  const grid = words.type.kind === 'float' ? gridOfFloats(words) : undefined;
  let index = 0;
  const take = (value: Integer): string | undefined => {
    putWord(bytes, index++, type, value);
    return samples && !fits(value) ? misfit(value, samples) : undefined;
  };
  pourWords(words, { take }, grid);
  const warning = joinWarnings(words.warning, grid && `its values ${grid.statement}`);
  return { ...words, type, bytes, warning };
}

/** What the core's words state about themselves, with the options filling in the rest. */
export function describeWords(
  shape: WordShape,
  options: InputOptions,
): Layout & { summary: string } {
  const { what, type, rowWords, channels: stated } = shape;
  const picture = pictureLayout(shape, options);
  if (picture.width) {
    const own = type.kind === 'packed' ? 'u8' : samplesOfType(type);
    const { samples = own } = options;
    const channels = coloursOf(picture.pixels);
    const rowBits =
      8 * picture.width * channels * (samples ? sampleLayout(samples).bytes : type.bytes);
    const notes = [what, samples, !shape.width && `rows of ${counted(picture.width, 'pixel')}`];
    return { summary: notes.filter(Boolean).join(', '), rowBits, samples, channels, ...picture };
  }
  const samples = options.samples ?? (type.isBare ? undefined : samplesOfType(type));
  const channels = options.channels ?? stated;
  const order = type.bytes > 1 ? ', low byte first' : '';
  const plainWords = type.kind === 'packed' ? undefined : `${8 * type.bytes} bits each${order}`;
  const notes = [what, samples ?? plainWords, channels && counted(channels, 'channel')];
  const rowBits = rowWords && 8 * rowWords * type.bytes;
  const probes = samples ? undefined : shape.probes;
  return { summary: notes.filter(Boolean).join(', '), rowBits, samples, channels, probes };
}

/** Interleaves words that each hold one channel. */
export function asChannels(columns: Words[], what: string): Words {
  const [{ type, bytes: first }] = columns;
  const isAlike = (column: Words): boolean =>
    column.bytes.length === first.length && JSON.stringify(column.type) === JSON.stringify(type);
  if (!columns.every(isAlike)) {
    throw new DataError(`${what} differ in type or length; give --column ones that are alike`);
  }
  const bytes = new Uint8Array(requireReadingSize(columns.length * first.length));
  for (let from = 0, to = 0; from < first.length; from += type.bytes) {
    for (const column of columns) {
      for (let byte = 0; byte < type.bytes; byte++) bytes[to++] = column.bytes[from + byte];
    }
  }
  return { what, type, bytes, channels: columns.length };
}
