// Binary files whose sizes lie, that hold more than one thing, or that are known but not read.
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { readBytes } from '../../../model/input/read.js';
import { hexOf, npy, png, pngChunk, wav, zip } from './support.js';

const SAMPLES = '0c00f9ff7effff00';
const bytesOf = (hex: string) => Buffer.from(hex, 'hex');
const joined = (...parts: (string | Buffer)[]) =>
  Buffer.concat(parts.map((part) => (Buffer.isBuffer(part) ? part : Buffer.from(part, 'latin1'))));

test.each([0, 2, 3, 0x7fffffff, 0xffffffff])(
  'a WAV that states %i bytes is read',
  async (length) => {
    const file = wav(bytesOf(SAMPLES), { length });
    for (const tail of ['', '\x01', 'LIST\x04\0\0\0INFO']) {
      const { bytes, warning } = await readBytes(joined(file, tail), 'a');
      expect([Buffer.from(bytes).toString('hex'), warning]).toEqual([
        SAMPLES,
        expect.stringMatching(/size/),
      ]);
    }
  },
);

test.each([
  [
    'big-endian extensible WAV',
    wav(bytesOf('000cfff9'), { big: true, extensible: true }),
    '0c00f9ff',
  ],
  ['appended arrays', joined(npy('>i2', [2], '00010002'), npy('>i2', [1], '0003')), '010002000300'],
  ['raw PGMs', joined('P5 2 1 255\n\x01\x02', 'P5 2 1 255\n\x03\x04\n'), '01020304'],
  ['plain PGMs', joined('P2 2 1 9\n1 2\n# next\nP2 2 1 9\n3 4\n'), '01020304'],
  ['PBMs', joined('P4 4 1\n\xff', 'P1 4 1\n0001'), 'f010'],
  ['PPMs', joined('P6 1 1 9\n\x01\x02\x03\n'.repeat(3)), '010203'.repeat(3)],
  [
    'a PNG of one frame',
    png([[1, 2, 3]], { chunks: [pngChunk('acTL', bytesOf('0000000100000000'))] }),
    '010203',
  ],
])('reads %s', async (_, file, hex) => expect(await hexOf(file)).toBe(hex));

test('the arrays of an archive are chosen by name, and may be channels', async () => {
  const file = await zip({ 'i.npy': npy('<i2', [1], '0100'), 'q.npy': npy('<i2', [1], '0200') });
  expect(await hexOf(file, { column: ['q', 'i'] })).toBe('02000100');
  await expect(hexOf(file)).rejects.toThrow(/--column: "i", "q"/);
});

test('a last axis of over 64 is channels only if it is said to be', async () => {
  const file = npy('|u1', [2, 100], '00'.repeat(200));
  expect(await readBytes(file, 'a')).toMatchObject({ channels: 1, rowBits: 800 });
  expect(await readBytes(file, 'a', { channels: 100 })).toMatchObject({ rowBits: undefined });
});

test.each([
  ['two WAVs', joined(wav(bytesOf(SAMPLES)), wav(bytesOf(SAMPLES))), /second recording/],
  [
    'arrays of two types',
    joined(npy('<i2', [1], '0100'), npy('|u1', [1], '03')),
    /array 2 differs/,
  ],
  ['bytes behind an array', joined(npy('<i2', [0], ''), 'ab'), /size is wrong/],
  ['PGMs of two sizes', joined('P5 2 1 255\n12', 'P5 1 1 255\n3'), /picture 2 differs/],
  ['a cut second PGM', joined('P5 2 1 255\n12', 'P5 2 1 255\n3'), /fewer than the 2 x 1/],
  [
    'a high pixel',
    joined('P5 2 1 1023\n\0\x01\x04\0'),
    /column 2 is 1024, above the maximum of 1023/,
  ],
  ['a high colour', joined('P6 1 1 15\n\x01\x02\x10'), /maximum of 15/],
  ['a high plain pixel', joined('P2 3 1 15\n1 2\n16\n'), /^line 3: .*0 to 15/],
  [
    'an animated PNG',
    png([[1]], { chunks: [pngChunk('acTL', bytesOf('0000000200000000'))] }),
    /animated.*ffmpeg/,
  ],
  ['two PNGs', joined(png([[1]]), png([[2]])), /another behind it/],
  ['TIFF', joined('MM\0*\0\0\0\x08\0\0'), /TIFF.*convert/],
  ['FLAC', joined('fLaC\0\0\0"\0\0'), /FLAC.*flac -d/],
  ['JPEG', joined('\xff\xd8\xff\xe0\0\x10JFIF\0'), /JPEG.*convert/],
  ['gzip', gzipSync('1\n2\n'), /gzip -d/],
  ['HDF5', joined('\x89HDF\r\n\x1a\n\0\0'), /HDF5.*h5py/],
])('refuses %s, but not as raw bytes', async (_, file, message) => {
  await expect(hexOf(file)).rejects.toThrow(message);
  await expect(hexOf(file, { samples: 'u8' })).rejects.toThrow(/--as raw/);
  expect(await hexOf(file, { as: 'raw' })).toBe(file.toString('hex'));
});
