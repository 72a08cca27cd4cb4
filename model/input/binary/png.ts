// pngjs decodes. It trusts the sizes that a file declares, so those are checked here first.
import { inflateSync } from 'node:zlib';
import { PNG } from 'pngjs';
import { sum } from '../../arithmetic.js';
import { DataError } from '../../errors.js';
import { readsAsPicture } from '../picture-layout.js';
import type { InputOptions } from '../reading.js';
import type { Words } from '../words.js';
import { bilevelWords, type Picture, pixelWords, requirePictureSize } from './pixels.js';

const SIGNATURE_BYTES = 8;
const PALETTE = 3;
/** The bit of a colour type that is set for RGB and for a palette. */
const IN_COLOUR = 2;
const TRANSPARENCY = 'tRNS';
const SAMPLES_BY_COLOUR_TYPE = [1, 0, 3, 1, 2, 0, 4];
/** The first column and row of each pass, and the steps to the next. */
const ONE_PASS = [[0, 0, 1, 1]];
const INTERLACED_PASSES = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
];

interface Chunk {
  name: string;
  whole: Buffer;
  data: Buffer;
}

interface Header extends Picture {
  depth: number;
  colourType: number;
  interlaced: boolean;
}

function damaged(cause: string): DataError {
  return new DataError(`the PNG is damaged (${cause}); save it again`);
}

function severalPictures(how: string): DataError {
  return new DataError(
    `the PNG ${how}; put its frames in one PGM or PPM, as with: ffmpeg -i FILE -f image2pipe -c:v ppm out.ppm`,
  );
}

/** Without the ancillary ones, but for that of transparency. */
function chunksOf(file: Buffer): Chunk[] {
  const chunks: Chunk[] = [];
  let at = SIGNATURE_BYTES;
  while (chunks.at(-1)?.name !== 'IEND') {
    const end = at + 12 > file.length ? Infinity : at + 12 + file.readUInt32BE(at);
    if (end > file.length) throw damaged('it is cut short');
    const whole = file.subarray(at, end);
    const name = whole.toString('latin1', 4, 8);
    if (name === 'acTL' && whole.readUInt32BE(8) > 1) throw severalPictures('is animated');
    if (/^[A-Z]/.test(name) || name === TRANSPARENCY)
      chunks.push({ name, whole, data: whole.subarray(8, -4) });
    at = end;
  }
  if (file.includes(file.subarray(0, SIGNATURE_BYTES), at)) {
    throw severalPictures('has another behind it');
  }
  return chunks;
}

function headerOf(file: Buffer): Header {
  if (file.length < 29 || file.toString('latin1', 12, 16) !== 'IHDR') throw damaged('no header');
  const [width, height] = [file.readUInt32BE(16), file.readUInt32BE(20)];
  return {
    kind: 'PNG',
    width,
    height,
    depth: file[24],
    colourType: file[25],
    interlaced: file[28] > 0,
  };
}

function filteredBytes({ width, height, depth, colourType, interlaced }: Header): number {
  const pixelBits = Math.min(depth, 16) * (SAMPLES_BY_COLOUR_TYPE[colourType] ?? 0);
  return sum(
    (interlaced ? INTERLACED_PASSES : ONE_PASS).map(([left, top, across, down]) => {
      const columns = Math.ceil((width - left) / across);
      const rows = Math.ceil((height - top) / down);
      return columns > 0 ? rows * (1 + Math.ceil((columns * pixelBits) / 8)) : 0;
    }),
  );
}

/** Four values a pixel, red, green, blue and alpha, each at the depth of the file. */
function decode(file: Buffer, header: Header, chunks: Chunk[]): ArrayLike<number> {
  const dataOf = (name: string): Buffer[] =>
    chunks.filter((chunk) => chunk.name === name).map(({ data }) => data);
  try {
    if (dataOf('IHDR').length > 1) throw new Error('two headers');
    const maxOutputLength = Math.max(1, filteredBytes(header));
    const { length } = inflateSync(Buffer.concat(dataOf('IDAT')), { maxOutputLength });
    if (length < maxOutputLength) throw new Error('pixels are missing');
    const parts = [file.subarray(0, SIGNATURE_BYTES), ...chunks.map(({ whole }) => whole)];
    return PNG.sync.read(Buffer.concat(parts), { skipRescale: true }).data;
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    const tooMany = code === 'ERR_BUFFER_TOO_LARGE';
    throw damaged(tooMany ? 'more pixels than it declares' : message.replace(/\p{C}/gu, '?'));
  }
}

function requireAlpha(rgba: ArrayLike<number>, alpha: number): void {
  for (let at = 3; at < rgba.length; at += 4) {
    if (rgba[at] !== alpha) {
      throw new DataError('the PNG is partly transparent; save it with no alpha');
    }
  }
}

export function readPng(bytes: Uint8Array, options: InputOptions): Words {
  const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const header = headerOf(file);
  requirePictureSize(header);
  const all = chunksOf(file);
  // pngjs would paint a transparent colour black.
  const chunks = all.filter(({ name }) => name !== TRANSPARENCY);
  const rgba = decode(file, header, chunks);
  const { depth, colourType } = header;
  const colourAt = (index: number): number =>
    (rgba[4 * index] * 2 ** 16 + rgba[4 * index + 1]) * 2 ** 16 + rgba[4 * index + 2];

  if (depth === 1 && colourType !== PALETTE) {
    return bilevelWords(header, 'white', (index) => rgba[4 * index] > 0);
  }
  if (depth === 1) {
    const [red, green, blue] = chunks.find(({ name }) => name === 'PLTE')?.data ?? [];
    const first = (red * 2 ** 16 + green) * 2 ** 16 + blue;
    return bilevelWords(header, "the palette's second colour", (at) => colourAt(at) !== first);
  }
  const colours = colourType & IN_COLOUR ? 3 : 1;
  const at = (index: number, colour: number): number => rgba[4 * index + colour];
  const words = pixelWords(header, { bytes: Math.ceil(depth / 8), colours, at }, options);
  const isPicture = words.width !== undefined && readsAsPicture(options);
  // Bits and samples ignore an alpha that is the same everywhere, and a transparent colour.
  const isKeyed = isPicture && all.length > chunks.length;
  const opaque = colourType === PALETTE ? 0xff : 2 ** depth - 1;
  requireAlpha(isKeyed ? decode(file, header, all) : rgba, isPicture ? opaque : rgba[3]);
  return words;
}
