// PBM, and its siblings PGM for grey and PPM for colour: plain (P1 to P3) and raw (P4 to P6).
import { DataError } from '../../errors.js';
import { decodeSavedText } from '../../saved-text.js';
import type { InputOptions } from '../reading.js';
import type { Words } from '../words.js';
import { bilevelWords, type Picture, pixelWords, requirePictureSize } from './pixels.js';

const HEADER_BYTES = 1 << 16;
const GAP = String.raw`(?:[ \t\r\n]|#[^\r\n]*[\r\n])+`;
const SIZE = String.raw`${GAP}(\d+)${GAP}(\d+)`;
/** Exactly one blank stands before raw pixels, which may themselves look like blanks. */
const END = String.raw`(?:#[^\r\n]*)?[ \t\r\n]`;
const HEADER = new RegExp(String.raw`^(?:P[14]${SIZE}|P[2356]${SIZE}${GAP}(\d+))${END}`);

interface Header extends Picture {
  plain: boolean;
  colours: number;
  /** Of a PGM or PPM. */
  maxLevel?: number;
  length: number;
}

/** A plain file is text, which an editor may have saved in any encoding. */
function textOf(file: Uint8Array): string {
  const isRaw = file[0] === 0x50 && file[1] >= 0x34 && file[1] <= 0x36;
  return isRaw
    ? Buffer.from(file.subarray(0, HEADER_BYTES)).toString('latin1')
    : decodeSavedText(file).trimStart();
}

function headerOf(text: string): Header | undefined {
  const match = HEADER.exec(text.slice(0, HEADER_BYTES));
  if (!match) return undefined;
  const [width, height, maxLevel] = match.slice(1).filter(Boolean).map(Number);
  const kind = ['PBM', 'PGM', 'PPM'][(Number(text[1]) - 1) % 3];
  const colours = kind === 'PPM' ? 3 : 1;
  return { kind, width, height, colours, maxLevel, plain: text[1] < '4', length: match[0].length };
}

export function isNetpbm(head: Uint8Array): boolean {
  return headerOf(textOf(head)) !== undefined;
}

function wrongLength({ kind, width, height }: Header, isShort: boolean): DataError {
  const size = `the ${width} x ${height} pixels that it declares`;
  return new DataError(
    `the ${kind} has ${isShort ? 'fewer' : 'more'} than ${size}; save one whole picture`,
  );
}

function plainLevels(text: string, header: Header): Uint16Array {
  const { width, height, colours, maxLevel, length } = header;
  if (width * height * colours > text.length - length) throw wrongLength(header, true);
  const levels = new Uint16Array(width * height * colours);
  const pieces = maxLevel === undefined ? /#.*|\S/g : /#.*|[^\s#]+/g;
  let count = 0;
  for (const { 0: piece, index } of text.slice(length).matchAll(pieces)) {
    if (piece.startsWith('#')) continue;
    if (!/^\d+$/.test(piece) || Number(piece) > (maxLevel ?? 1)) {
      const line = text.slice(0, length + index).split(/\r\n?|\n/).length;
      throw new DataError(`line ${line}: a pixel is not from 0 to ${maxLevel ?? 1}; correct it`);
    }
    levels[count++] = Number(piece);
  }
  if (count !== levels.length) throw wrongLength(header, count < levels.length);
  return levels;
}

function rawLevels(
  file: Uint8Array,
  header: Header,
  levelBytes: number,
): (index: number) => number {
  const { width, height, colours, maxLevel, length } = header;
  const rowBytes = maxLevel === undefined ? Math.ceil(width / 8) : width * colours * levelBytes;
  const pixels = file.subarray(length);
  const surplus = pixels.length - rowBytes * height;
  // A line end may follow the pixels. Only the last byte tells that from a header in CRLF.
  const endsLine = surplus === 1 && pixels.at(-1) === 0x0a && file[length - 1] !== 0x0d;
  if (surplus !== 0 && !endsLine) throw wrongLength(header, surplus < 0);
  if (levelBytes === 2) return (index) => 256 * pixels[2 * index] + pixels[2 * index + 1];
  if (maxLevel !== undefined) return (index) => pixels[index];
  return (index) => {
    const column = index % width;
    return (pixels[((index - column) / width) * rowBytes + (column >>> 3)] << (column & 7)) & 0x80;
  };
}

export function readNetpbm(file: Uint8Array, options: InputOptions): Words {
  const text = textOf(file);
  const header = headerOf(text);
  if (!header || (header.maxLevel ?? 1) > 0xffff) {
    throw new DataError('it has no valid header of a PBM, PGM or PPM; save it again');
  }
  requirePictureSize(header);
  const bytes = (header.maxLevel ?? 1) > 0xff ? 2 : 1;
  const plain = header.plain ? plainLevels(text, header) : undefined;
  const at = plain ? (index: number): number => plain[index] : rawLevels(file, header, bytes);
  if (header.maxLevel === undefined) return bilevelWords(header, 'black', (index) => at(index) > 0);
  const { colours } = header;
  const levelAt = (index: number, colour: number): number => at(colours * index + colour);
  return pixelWords(header, { bytes, colours, at: levelAt }, options);
}
