// Writers of the binary formats, from their specifications, and short ways to call the reader.
import { buffer } from 'node:stream/consumers';
import { crc32, deflateSync } from 'node:zlib';
import yazl from 'yazl';
import { readBytes } from '../../../model/input/read.js';
import { readValues } from '../../../model/input/values.js';

export async function hexOf(file: string | Uint8Array, options = {}, name = 'data.txt') {
  return Buffer.from((await readBytes(Buffer.from(file), name, options)).bytes).toString('hex');
}

export async function valuesOf(file: string | Uint8Array, options = {}, name = 'data.txt') {
  const values: (number | bigint)[] = [];
  const sink = { take: (value) => void values.push(value) };
  return { ...(await readValues(Buffer.from(file), name, options, sink)), values };
}

function uint(value: number, bytes: number, bigEndian = false) {
  const field = Buffer.alloc(bytes);
  field.writeUIntLE(value, 0, bytes);
  return bigEndian ? field.reverse() : field;
}

export function pngChunk(name: string, data: Uint8Array | number[] = []) {
  const body = Buffer.concat([Buffer.from(name), Buffer.from(data)]);
  return Buffer.concat([uint(data.length, 4, true), body, uint(crc32(body), 4, true)]);
}

/** The pass of each pixel in an 8 by 8 tile, as the PNG specification draws it. */
const ADAM7 = '16462646 77777777 56565656 77777777 36463646 77777777 56565656 77777777'.split(' ');

function scanlines(rows: (number | number[])[][], depth: number, interlaced: boolean) {
  const lines = [...(interlaced ? '1234567' : '1')].flatMap((pass) =>
    rows.map((row, y) => row.filter((_, x) => !interlaced || ADAM7[y % 8][x % 8] === pass)),
  );
  return lines
    .filter((line) => line.length > 0)
    .flatMap((line) => {
      const bits = line.flat().map((sample) => sample.toString(2).padStart(depth, '0'));
      return [
        0,
        ...bits
          .join('')
          .match(/.{1,8}/g)!
          .map((byte) => parseInt(byte.padEnd(8, '0'), 2)),
      ];
    });
}

export function png(
  rows: (number | number[])[][],
  {
    depth = 8,
    colourType = 0,
    interlaced = false,
    chunks = [] as Buffer[],
    size = [rows[0].length, rows.length],
  } = {},
) {
  const header = [
    ...size.flatMap((side) => [...uint(side, 4, true)]),
    depth,
    colourType,
    0,
    0,
    +interlaced,
  ];
  return Buffer.concat([
    Buffer.from('89504e470d0a1a0a', 'hex'),
    pngChunk('IHDR', header),
    ...chunks,
    pngChunk('IDAT', deflateSync(Buffer.from(scanlines(rows, depth, interlaced)))),
    pngChunk('IEND'),
  ]);
}

export function wav(
  data: Buffer,
  { bytes = 2, channels = 1, tag = 1, extensible = false, big = false, length = data.length } = {},
) {
  const field = (value: number, width = 2) => uint(value, width, big);
  const chunk = (name: string, body: Buffer, size = body.length) =>
    Buffer.concat([Buffer.from(name), field(size, 4), body, Buffer.alloc(body.length % 2)]);
  const format = Buffer.concat([
    ...[field(extensible ? 0xfffe : tag), field(channels), field(8000, 4)],
    ...[field(8000 * bytes * channels, 4), field(bytes * channels), field(8 * bytes)],
    ...(extensible ? [field(22), field(8 * bytes), field(0, 4), field(tag), Buffer.alloc(14)] : []),
  ]);
  const chunks = [
    chunk('fmt ', format),
    chunk('LIST', Buffer.from('INFOodd')),
    chunk('data', data, length),
  ];
  return chunk(big ? 'RIFX' : 'RIFF', Buffer.concat([Buffer.from('WAVE'), ...chunks]));
}

export function npy(type: string, shape: number[], hex: string, fortranOrder = 'False') {
  const header = `{'descr': '${type}', 'fortran_order': ${fortranOrder}, 'shape': (${shape.join(', ')},), }\n`;
  const opening = Buffer.from('\x93NUMPY\x01\x00', 'latin1');
  return Buffer.concat([
    opening,
    uint(header.length, 2),
    Buffer.from(header),
    Buffer.from(hex, 'hex'),
  ]);
}

/** Intel HEX of these records, each an address, a type and data; and the end record. */
export function intelHex(...records: string[]) {
  const lines = [...records, '000001'].map((record) => {
    const body = Buffer.from(record.replaceAll(' ', ''), 'hex');
    const bytes = [body.length - 3, ...body];
    return `:${Buffer.from([...bytes, -bytes.reduce((a, b) => a + b)]).toString('hex')}\n`;
  });
  return lines.join('').toUpperCase();
}

export function zip(members: Record<string, string | Uint8Array>, compress = true) {
  const archive = new yazl.ZipFile();
  for (const [name, content] of Object.entries(members)) {
    archive.addBuffer(Buffer.from(content), name, { compress });
  }
  archive.end();
  return buffer(archive.outputStream);
}
