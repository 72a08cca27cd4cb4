// PBM, and its siblings PGM for grey and PPM for colour: plain (P1 to P3) and raw (P4 to P6).
// A file may hold one picture after another, as ffmpeg writes a video's frames.
import { DataError } from '../../errors.js';
import { decodeSavedText } from '../../saved-text.js';
import type { InputOptions } from '../reading.js';
import { PACKED, type Words } from '../words.js';
import { bilevelName, type Picture, pixelWords, requirePictureSize } from './pixels.js';

const HEADER_BYTES = [64, 1 << 16];
const GAP = String.raw`(?:[ \t\r\n]|#[^\r\n]*[\r\n])+`;
const SIZE = String.raw`${GAP}(\d+)${GAP}(\d+)`;
/** Exactly one blank stands before raw pixels, which may themselves look like blanks. */
const END = String.raw`(?:#[^\r\n]*)?[ \t\r\n]`;
const HEADER = new RegExp(String.raw`^(?:P[14]${SIZE}|P[2356]${SIZE}${GAP}(\d+))${END}`);
const [TAB, NEWLINE, RETURN, BLANK, HASH, ZERO, MAGIC] = Buffer.from('\t\n\r #0P');

interface Header extends Picture {
  plain: boolean;
  colours: number;
  /** Of a PGM or PPM. */
  maxLevel?: number;
  /** Where in the file its pixels start. */
  start: number;
}

/** A picture's pixels as a raw file has them, and where the next picture may start. */
interface Frame {
  pixels: Uint8Array;
  end: number;
}

/** A plain file is text, which an editor may have saved in any encoding. */
function bytesOf(file: Uint8Array): Buffer {
  if (file[0] === MAGIC && file[1] !== 0) {
    return Buffer.from(file.buffer, file.byteOffset, file.length);
  }
  const text = decodeSavedText(file).trimStart();
  return Buffer.from(/^P[1-3]/.test(text) ? text : '');
}

function headerAt(file: Buffer, at: number): Header | undefined {
  for (const length of HEADER_BYTES) {
    const match = HEADER.exec(file.toString('latin1', at, at + length));
    if (!match) continue;
    const [width, height, maxLevel] = match.slice(1).filter(Boolean).map(Number);
    const number = Number(match[0][1]);
    const kind = ['PBM', 'PGM', 'PPM'][(number - 1) % 3];
    const colours = kind === 'PPM' ? 3 : 1;
    const start = at + match[0].length;
    return { kind, width, height, colours, maxLevel, plain: number < 4, start };
  }
  return undefined;
}

export function isNetpbm(head: Uint8Array): boolean {
  return headerAt(bytesOf(head), 0) !== undefined;
}

const levelBytesOf = ({ maxLevel = 1 }: Header): number => (maxLevel > 0xff ? 2 : 1);

function rowBytesOf(header: Header): number {
  const { width, colours, maxLevel } = header;
  return maxLevel === undefined ? Math.ceil(width / 8) : width * colours * levelBytesOf(header);
}

function wrongLength({ kind, width, height }: Header, isShort: boolean): DataError {
  const size = `the ${width} x ${height} pixels that it declares`;
  return new DataError(
    `the ${kind} has ${isShort ? 'fewer' : 'more'} than ${size}; save whole pictures`,
  );
}

function pastBlanks(file: Buffer, from: number): number {
  let at = from;
  for (let isComment = false; at < file.length; at++) {
    const code = file[at];
    isComment = code === HASH || (isComment && code !== NEWLINE && code !== RETURN);
    if (!isComment && code !== BLANK && (code < TAB || code > RETURN)) break;
  }
  return at;
}

function plainFrame(file: Buffer, header: Header): Frame {
  const { width, height, colours, maxLevel, start } = header;
  if (width * height * colours > file.length - start) throw wrongLength(header, true);
  const [rowBytes, isWide] = [rowBytesOf(header), levelBytesOf(header) === 2];
  const pixels = Buffer.alloc(rowBytes * height);
  let at = pastBlanks(file, start);
  for (let index = 0; index < width * height * colours; index++) {
    if (at === file.length || file[at] === MAGIC) throw wrongLength(header, true);
    // The pixels of a PBM need no blanks between them.
    const [first, end] = [at, maxLevel === undefined ? at + 1 : file.length];
    let level = 0;
    while (at < end && (file[at] ^ ZERO) < 10) level = 10 * level + (file[at++] ^ ZERO);
    if (at === first || level > (maxLevel ?? 1)) {
      const line = file.toString('latin1', 0, at).split(/\r\n?|\n/).length;
      throw new DataError(`line ${line}: a pixel is not from 0 to ${maxLevel ?? 1}; correct it`);
    }
    if (isWide) pixels.writeUInt16BE(level, 2 * index);
    else if (maxLevel !== undefined) pixels[index] = level;
    else if (level > 0) {
      const column = index % width;
      pixels[((index - column) / width) * rowBytes + (column >>> 3)] |= 0x80 >>> (column & 7);
    }
    at = pastBlanks(file, at);
  }
  return { pixels, end: at };
}

function rawFrame(file: Buffer, header: Header): Frame {
  const { start, height } = header;
  const end = start + rowBytesOf(header) * height;
  if (end > file.length) throw wrongLength(header, true);
  // A line end may follow the pixels. Only the byte before them tells that from a header in CRLF.
  const endsLine = file[end] === NEWLINE && file[start - 1] !== RETURN;
  return { pixels: file.subarray(start, end), end: end + Number(endsLine) };
}

function framesOf(file: Buffer, first: Header): Uint8Array[] {
  const frames: Uint8Array[] = [];
  const shapeOf = ({ kind, width, height, maxLevel }: Header): string =>
    [kind, width, height, maxLevel].join();
  for (let header: Header | undefined = first; ;) {
    const { pixels, end } = (header.plain ? plainFrame : rawFrame)(file, header);
    frames.push(pixels);
    if (end === file.length) return frames;
    header = headerAt(file, end);
    if (!header) throw wrongLength(first, false);
    if (shapeOf(header) !== shapeOf(first)) {
      throw new DataError(
        `picture ${frames.length + 1} differs from the first in size or kind; give each a file`,
      );
    }
  }
}

function requireLevels(
  { width, height, colours, maxLevel = 1 }: Header,
  at: (index: number) => number,
): void {
  if (maxLevel === 0xff || maxLevel === 0xffff) return;
  for (let index = 0; index < width * height * colours; index++) {
    if (at(index) <= maxLevel) continue;
    const pixel = Math.floor(index / colours);
    const place = `row ${Math.floor(pixel / width) + 1}, column ${(pixel % width) + 1}`;
    const order = maxLevel > 0xff ? ', or save the high byte first' : '';
    throw new DataError(
      `the pixel in ${place} is ${at(index)}, above the maximum of ${maxLevel} that it declares; correct that${order}`,
    );
  }
}

function bilevelRows(picture: Header, pixels: Uint8Array): Words {
  const rowWords = rowBytesOf(picture);
  const bytes = new Uint8Array(pixels);
  const used = 0xff << (8 * rowWords - picture.width);
  for (let at = rowWords - 1; at < bytes.length; at += rowWords) bytes[at] &= used;
  return { what: bilevelName(picture, 'black'), bytes, type: PACKED, rowWords };
}

export function readNetpbm(saved: Uint8Array, options: InputOptions): Words {
  const file = bytesOf(saved);
  const first = headerAt(file, 0);
  if (!first || (first.maxLevel ?? 1) > 0xffff) {
    throw new DataError('it has no valid header of a PBM, PGM or PPM; save it again');
  }
  requirePictureSize(first);
  const frames = framesOf(file, first);
  const picture = { ...first, height: first.height * frames.length, frames: frames.length };
  const pixels = frames.length > 1 ? Buffer.concat(frames) : frames[0];
  if (first.maxLevel === undefined) return bilevelRows(picture, pixels);
  const [{ colours }, bytes] = [first, levelBytesOf(first)];
  const at = (index: number): number =>
    bytes === 2 ? 256 * pixels[2 * index] + pixels[2 * index + 1] : pixels[index];
  requireLevels(picture, at);
  const levelAt = (index: number, colour: number): number => at(colours * index + colour);
  return pixelWords(picture, { bytes, colours, at: levelAt }, options);
}
