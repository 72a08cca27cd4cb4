import { describe, expect, test } from 'vitest';
import { span } from '../../../model/arithmetic.js';
import { readBytes } from '../../../model/input/read.js';
import { hexOf, npy, png, pngChunk, valuesOf, wav } from './support.js';

const MASK = ['0000000000', '0011000001', '0011100001'].map((row) => [...row].map(Number));
const MASK_HEX = '000030403840';
const paint = (zero, one) => MASK.map((row) => row.map((bit) => (bit ? one : zero)));
const bytes = (hex: string) => Buffer.from(hex, 'hex');
const latin = (text: string, hex: string) => Buffer.concat([Buffer.from(text), bytes(hex)]);
const WHITE_THEN_BLACK = pngChunk('PLTE', [255, 255, 255, 0, 0, 0]);

describe('pictures', () => {
  test.each([
    ['1 bit', png(MASK, { depth: 1 })],
    ['1 bit, interlaced', png(MASK, { depth: 1, interlaced: true })],
    [
      '1 bit, as stored under a palette',
      png(MASK, { depth: 1, colourType: 3, chunks: [WHITE_THEN_BLACK] }),
    ],
    ['8 bits under a palette', png(paint(1, 0), { colourType: 3, chunks: [WHITE_THEN_BLACK] })],
    ['two greys', png(paint(7, 9))],
    ['a transparent grey', png(paint(7, 9), { chunks: [pngChunk('tRNS', [0, 9])] })],
    ['two greys of 16 bits', png(paint(256, 257), { depth: 16 })],
    ['opaque black and white', png(paint([0, 0, 0, 255], [255, 255, 255, 255]), { colourType: 6 })],
    ['blue and yellow', png(paint([0, 0, 255], [255, 255, 0]), { colourType: 2 })],
    ['plain PBM', 'P1 # a\n10 # b\n3\n0000000000 00110 # c\n00001\r\n0011100001'],
    ['raw PBM with ones for padding', latin('P4\n# a\n10 3\n', '003f307f387f')],
    ['plain PGM', `P2 10 3 255\n${paint(0, 255).flat().join(' ')}\n`],
    [
      'Booleans in Fortran order',
      npy(
        '|b1',
        [3, 10],
        span(0, 29)
          .map((at) => `0${MASK[at % 3][Math.floor(at / 3)]}`)
          .join(''),
        'True',
      ),
    ],
  ])('reads a mask of %s', async (_, file) => {
    const reading = await readBytes(Buffer.from(file), 'mask');
    expect(reading).toMatchObject({
      bytes: new Uint8Array(bytes(MASK_HEX)),
      rowBits: 16,
      samples: undefined,
    });
  });

  test.each([2, 4, 8, 16].flatMap((depth) => [[depth, false] as const, [depth, true] as const]))(
    'reads grey of %d bits, interlaced: %s',
    async (depth, interlaced) => {
      const rows = span(0, 10).map((y) =>
        span(0, 12).map((x) => (x * 4099 + y * y * 77) % 2 ** depth),
      );
      const file = png(rows, { depth, interlaced });
      expect((await valuesOf(file)).values).toEqual(rows.flat());
      const layout =
        depth === 16 ? { samples: 'u16le', rowBits: 208 } : { samples: 'u8', rowBits: 104 };
      expect(await readBytes(file, 'a')).toMatchObject({ ...layout, channels: 1 });
    },
  );

  test('keeps pixels that look like blanks, and two greys as samples if asked', async () => {
    expect(await hexOf(latin('P4 8 2\n', '0a20'))).toBe('0a20');
    expect(await hexOf(latin('P5 3 1 1023\n', '000103ff0200'))).toBe('0100ff030002');
    expect(await hexOf(png([[7, 9]]), { samples: 'u8' })).toBe('0709');
  });
});

describe('arrays', () => {
  test.each([
    ['8-bit WAV', wav(bytes('807f81'), { bytes: 1 }), {}, '807f81', 'u8', 1],
    [
      '24-bit WAV',
      wav(bytes('010203fdfeff'), { bytes: 3, channels: 2, extensible: true }),
      {},
      '010203fdfeff',
      's24le',
      2,
    ],
    ['32-bit WAV', wav(bytes('010203f4'), { bytes: 4 }), {}, '010203f4', 's32le', 1],
    ['big-endian WAV', wav(bytes('ff7e000c'), { big: true }), {}, '7eff0c00', 's16le', 1],
    ['piped WAV', wav(bytes('7eff0c00'), { length: 2 ** 32 - 1 }), {}, '7eff0c00', 's16le', 1],
    [
      'WAV with a tag behind',
      latin('', `${wav(bytes('7eff')).toString('hex')}4c49535400000000`),
      {},
      '7eff',
      's16le',
      1,
    ],
    ['big-endian array', npy('>u2', [2], '01020304'), {}, '02010403', 'u16le', 1],
    ['Fortran array', npy('|i1', [3, 2], '010305020406', 'True'), {}, '010203040506', 's8', 2],
    [
      'Fortran cube',
      npy('|u1', [2, 2, 2], '0004020601050307', 'True'),
      {},
      '0001020304050607',
      'u8',
      2,
    ],
    ['channel a row', npy('|u1', [2, 3], '010305020406'), { channels: 2 }, '010203040506', 'u8', 2],
    ['64-bit array', npy('>i8', [1], 'fedcba9876543210'), {}, '1032547698badcfe', undefined, 1],
    [
      'narrowed array',
      npy('<i8', [1], '7effffffffffffff'),
      { samples: 's16le' },
      '7eff',
      's16le',
      1,
    ],
    ['whole floats', npy('<f4', [1], '000002c3'), { samples: 's16le' }, '7eff', 's16le', 1],
    ['raw bytes', bytes('00ff01'), { samples: 's16le', channels: 3 }, '00ff01', 's16le', 3],
  ])('reads a %s', async (_, file, options, hex, samples, channels) => {
    expect(await hexOf(file, options)).toBe(hex);
    expect(await readBytes(file, 'a', options)).toMatchObject({ samples, channels });
  });

  test('gives 64-bit values exactly, and the row of a wide array', async () => {
    const { values } = await valuesOf(npy('<i8', [2], '0100000000000080feffffffffffffff'));
    expect(values).toEqual([1n - 2n ** 63n, -2]);
    const image = await readBytes(npy('<u2', [2, 100], '00'.repeat(400)), 'a');
    expect(image).toMatchObject({ rowBits: 1600, channels: 1 });
  });
});

test.each([
  ['a huge PNG', png([[0]], { size: [2 ** 31 - 1, 2 ** 31 - 1] }), /past the limit of 67,108,864/],
  ['a huge PBM', 'P4 99999999 99999999\n', /past the limit/],
  ['a huge array', npy('<i2', [2 ** 40, 2 ** 40], ''), /past the limit of 256 MiB/],
  [
    'a PNG with surplus pixels',
    png([Array(9999).fill(0)], { size: [1, 1], interlaced: true }),
    /more pixels than/,
  ],
  ['a PNG short of pixels', png([[1, 2, 3]], { size: [3, 2] }), /pixels are missing/],
  ['a cut PNG', png(MASK).subarray(0, 50), /cut short/],
  ['a PNG with a bad CRC', png(MASK).fill(0, 29, 33), /damaged/],
  ['a mask in alpha', png(paint([0, 0], [0, 255]), { colourType: 4 }), /transparent/],
  ['a cut PBM', 'P1 2 2 0 1 1', /fewer than the 2 x 2/],
  ['two PBMs', latin('P4 8 1\n', '015034'), /more than the 8 x 1/],
  ['a PBM with a 2', 'P1 2 1\n0\n2', /^line 3: a pixel/],
  ['a cut WAV', wav(bytes('0102'), { length: 100 }), /cut short, with 2 of 100 bytes/],
  ['an A-law WAV', wav(bytes('0102'), { bytes: 1, tag: 6 }), /not PCM/],
  [
    'a float WAV',
    wav(bytes('0000003f'), { bytes: 4, tag: 3, extensible: true }),
    /floating point.*--samples/,
  ],
  ['an array of objects', npy('|O', [1], '00'), /holds "\|O"/],
])('refuses %s, but not as raw bytes', async (_, file, message) => {
  await expect(hexOf(file)).rejects.toThrow(message);
  expect(await hexOf(file, { as: 'raw' })).toBe(Buffer.from(file).toString('hex'));
});

test.each([
  [wav(bytes('0001')), { samples: 'u8' }, /^value 1: 256 does not fit u8/],
  [wav(bytes('0001')), { channels: 2 }, /has 1 channel/],
  [npy('<f4', [1], '0000003f'), { samples: 'u8' }, /0.5 is not a whole number/],
  [png(MASK), { column: 'a' }, /no columns/],
  [png(MASK), { as: 'wav' }, /WAV is damaged/],
])('refuses options that do not fit the file (%#)', async (file, options, message) => {
  await expect(readBytes(file, 'a', options, 'warn')).rejects.toThrow(message);
});
