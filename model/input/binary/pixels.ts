// Pictures as the core sees them: rows in order, and of a bilevel one the left pixel in the top bit.
import { DataError } from '../../errors.js';
import { PACKED, putWord, type Words, type WordType } from '../words.js';

/** 8,192 by 8,192, or an A3 page at 400 dpi with room to spare. */
export const MAX_PIXELS = 2 ** 26;

export interface Picture {
  /** What to call the file: "PNG". */
  kind: string;
  width: number;
  height: number;
}

export function requirePictureSize({ width, height }: Picture): void {
  if (width * height === 0) throw new DataError('it declares no pixels; save it again');
  if (width * height > MAX_PIXELS) {
    throw new DataError(
      `it declares ${width} x ${height} pixels, past the limit of ${MAX_PIXELS.toLocaleString('en-US')}; crop it`,
    );
  }
}

/** Fills each row up to a byte with zeros. */
export function packRows(
  { width, height }: Omit<Picture, 'kind'>,
  isSet: (index: number) => boolean,
): Omit<Words, 'what'> {
  const rowWords = Math.ceil(width / 8);
  const bytes = new Uint8Array(rowWords * height);
  for (let index = 0; index < width * height; index++) {
    if (!isSet(index)) continue;
    const column = index % width;
    bytes[((index - column) / width) * rowWords + (column >>> 3)] |= 0x80 >>> (column & 7);
  }
  return { bytes, type: PACKED, rowWords };
}

export function bilevelWords(
  picture: Picture,
  one: string,
  isSet: (index: number) => boolean,
): Words {
  const { kind, width, height } = picture;
  const what = `a bilevel ${kind} of ${width} x ${height} pixels, 1 for ${one}, rows filled up to a byte`;
  return { what, ...packRows(picture, isSet) };
}

/** The greater of the picture's values, if it has exactly two. */
export function upperOfTwo(
  { width, height }: Picture,
  valueAt: (index: number) => number,
): number | undefined {
  const first = valueAt(0);
  let second: number | undefined;
  for (let index = 1; index < width * height; index++) {
    const value = valueAt(index);
    if (value !== first && value !== (second ??= value)) return undefined;
  }
  return second === undefined ? undefined : Math.max(first, second);
}

/** A sample a pixel. A picture of two values is bilevel, unless samples were asked for. */
export function greyWords(
  picture: Picture,
  levels: { bytes: number; at(index: number): number },
  asSamples: boolean,
): Words {
  const { kind, width, height } = picture;
  const bright = asSamples ? undefined : upperOfTwo(picture, levels.at);
  if (bright !== undefined) {
    return bilevelWords(picture, 'the brighter', (index) => levels.at(index) === bright);
  }
  const type: WordType = { bytes: levels.bytes, kind: 'unsigned' };
  const bytes = new Uint8Array(width * height * type.bytes);
  for (let index = 0; index < width * height; index++) {
    putWord(bytes, index, type, levels.at(index));
  }
  const what = `a grey ${kind} of ${width} x ${height} pixels`;
  return { what, bytes, type, rowWords: width, channels: 1 };
}
