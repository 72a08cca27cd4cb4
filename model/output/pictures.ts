// PNG and Netpbm. pngjs wants a whole picture in memory, and writes no bilevel one.
import { Readable } from 'node:stream';
import { crc32, createDeflate } from 'node:zlib';
import { hasRows, type Shape } from './shape.js';
import { ascii, numbersOf, piecesOf, recast, type Subject, type Writer } from './writer.js';

const PNG_SIGNATURE = ascii('\x89PNG\r\n\x1a\n');
const [GREY, TRUE_COLOUR] = [0, 2];
const [NO_FILTER, LESS_MEAN] = [0, 3];
const IDAT_BYTES = 1 << 16;

/** `only` narrows what the format takes. */
function pictureFormat(
  title: string,
  chunks: Writer['chunks'],
  only: (shape: Shape) => boolean = () => true,
): Writer {
  const refusal = (shape: Shape): string | undefined => {
    if (!hasRows(shape)) return 'needs the pixels in a row; give --width';
    if (shape.value.bytes > 2) return 'holds values of up to 16 bits; write .npy';
    const cure = shape.columns === 3 ? 'colour picture; write .ppm' : 'grey picture; write .pgm';
    return only(shape) ? undefined : `holds no ${cure}`;
  };
  const uses: Writer['uses'] = () => ['height'];
  return { title, refusal, uses, isOnePicture: true, storesSigned: () => false, chunks };
}

/** Both formats store a level unsigned, with its top byte first, and fill a bilevel row up. */
function* levelsOf(subject: Subject): Generator<Uint8Array> {
  for (const piece of piecesOf(subject)) {
    yield recast(piece, subject.value, { signed: false, bigEndian: true });
  }
}

function pngChunk(name: string, data: Uint8Array = new Uint8Array()): Buffer {
  const chunk = Buffer.concat([ascii(`....${name}`), data], data.length + 12);
  chunk.writeUInt32BE(data.length);
  chunk.writeUInt32BE(crc32(chunk.subarray(4, -4)), data.length + 8);
  return chunk;
}

function* scanlinesOf(subject: Subject): Generator<Uint8Array> {
  const { content, recordBytes, columns, value } = subject;
  const pixelBytes = columns * value.bytes;
  const filter = content === 'bilevel' ? NO_FILTER : LESS_MEAN;
  let above: Uint8Array = new Uint8Array(recordBytes);
  for (const levels of levelsOf(subject)) {
    const lines = new Uint8Array(levels.length + levels.length / recordBytes);
    for (let from = 0, to = 0; from < levels.length; from += recordBytes) {
      const row = levels.subarray(from, from + recordBytes);
      lines[to++] = filter;
      for (let at = 0; at < recordBytes; at++) {
        const left = at < pixelBytes ? 0 : row[at - pixelBytes];
        lines[to++] = filter === NO_FILTER ? row[at] : row[at] - ((left + above[at]) >> 1);
      }
      above = row;
    }
    yield lines;
  }
}

async function* pngChunks(subject: Subject): AsyncGenerator<Uint8Array> {
  const { content, width, records, columns, value } = subject;
  const header = Buffer.alloc(13);
  header.writeUInt32BE(width);
  header.writeUInt32BE(records, 4);
  header.set([content === 'bilevel' ? 1 : 8 * value.bytes, columns === 3 ? TRUE_COLOUR : GREY], 8);
  yield Buffer.concat([PNG_SIGNATURE, pngChunk('IHDR', header)]);
  const lines = Readable.from(scanlinesOf(subject));
  for await (const data of lines.compose(createDeflate({ chunkSize: IDAT_BYTES }))) {
    yield pngChunk('IDAT', data);
  }
  yield pngChunk('IEND');
}

function* netpbmChunks(subject: Subject): Generator<Uint8Array> {
  const { content, width, records, columns, value } = subject;
  const size = `${width} ${records}\n`;
  const maxLevel = 256 ** value.bytes - 1;
  yield ascii(
    content === 'bilevel' ? `P4\n${size}` : `P${columns === 3 ? 6 : 5}\n${size}${maxLevel}\n`,
  );
  yield* levelsOf(subject);
}

/** A bilevel picture gets black for 0 and white for 1. */
function* pgmChunks(subject: Subject): Generator<Uint8Array> {
  if (subject.content !== 'bilevel') return yield* netpbmChunks(subject);
  yield ascii(`P5\n${subject.width} ${subject.records}\n255\n`);
  for (const piece of piecesOf(subject))
    yield new Uint8Array(numbersOf(piece, subject).map((bit) => 255 * bit));
}

export const PNG = pictureFormat('a PNG', pngChunks);
export const PBM = pictureFormat('a PBM', netpbmChunks, ({ content }) => content === 'bilevel');
export const PGM = pictureFormat('a PGM', pgmChunks, ({ columns }) => columns === 1);
export const PPM = pictureFormat('a PPM', netpbmChunks, ({ columns }) => columns === 3);
