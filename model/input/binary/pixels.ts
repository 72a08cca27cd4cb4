// Pictures as the core sees them: rows in order, and of a bilevel one the left pixel in the top bit.
import { coloursOf } from '../../bits/pixel-format.js';
import { DataError } from '../../errors.js';
import { type InputOptions, requireReadingSize } from '../reading.js';
import { PACKED, putWord, type Words, type WordType } from '../words.js';

/** 8,192 by 8,192, or an A3 page at 400 dpi with room to spare. */
export const MAX_PIXELS = 2 ** 26;

export interface Picture {
  /** What to call the file: "PNG". */
  kind: string;
  width: number;
  /** Of all the frames, one below the other. */
  height: number;
  frames?: number;
}

function nameOf({ kind, width, height, frames = 1 }: Picture): string {
  return `${kind} of ${frames > 1 ? `${frames} pictures of ` : ''}${width} x ${height / frames} pixels`;
}

export function bilevelName(picture: Picture, one: string): string {
  return `a bilevel ${nameOf(picture)}, 1 for ${one}, rows filled up to a byte`;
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
  return { what: bilevelName(picture, one), ...packRows(picture, isSet) };
}

/** The greater of the picture's values, if it has exactly two. */
function upperOfTwo(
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

export interface Levels {
  bytes: number;
  /** 1, or 3 for red, green and blue. */
  colours: number;
  at(index: number, colour: number): number;
}

function isGrey({ width, height }: Picture, { colours, at }: Levels): boolean {
  for (let index = 0; colours > 1 && index < width * height; index++) {
    if (at(index, 0) !== at(index, 1) || at(index, 0) !== at(index, 2)) return false;
  }
  return true;
}

/** Which pixels have the brighter of the picture's colours, if it has exactly two. */
function brighterOfTwo(picture: Picture, levels: Levels): ((index: number) => boolean) | undefined {
  const { colours, at } = levels;
  const weighed = (red: number, green: number, blue: number) => (index: number) =>
    colours === 1 ? at(index, 0) : red * at(index, 0) + green * at(index, 1) + blue * at(index, 2);
  if (upperOfTwo(picture, weighed(2 ** 32, 2 ** 16, 1)) === undefined) return undefined;
  const lumaAt = weighed(299, 587, 114);
  const bright = upperOfTwo(picture, lumaAt);
  return bright === undefined ? undefined : (index) => lumaAt(index) === bright;
}

/** A value a pixel, or three. A picture of two colours is bilevel, unless values were asked for. */
export function pixelWords(picture: Picture, levels: Levels, options: InputOptions): Words {
  const { kind, width, height } = picture;
  const { pixels, samples } = options;
  const grey = isGrey(picture, levels);
  const keepsValues = pixels !== undefined || (grey && samples !== undefined);
  const isBright = keepsValues ? undefined : brighterOfTwo(picture, levels);
  if (isBright) return bilevelWords(picture, 'the brighter', isBright);
  if (!grey && (pixels ?? 'rgb') !== 'rgb') {
    throw new DataError(`the ${kind} is in colour; leave out --pixels ${pixels}`);
  }
  const colours = grey ? coloursOf(pixels) : 3;
  const type: WordType = { bytes: levels.bytes, kind: 'unsigned' };
  const bytes = new Uint8Array(requireReadingSize(width * height * colours * type.bytes));
  for (let index = 0; index < width * height; index++) {
    for (let colour = 0; colour < colours; colour++) {
      putWord(bytes, colours * index + colour, type, levels.at(index, grey ? 0 : colour));
    }
  }
  const what = `a ${grey ? 'grey' : 'colour'} ${nameOf(picture)}`;
  return { what, bytes, type, rowWords: width * colours, channels: colours, width };
}
