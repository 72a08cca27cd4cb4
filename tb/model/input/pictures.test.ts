import { describe, expect, test } from 'vitest';
import { readBytes } from '../../../model/input/read.js';
import { npy, png, pngChunk } from './support.js';

const RGB = [
  [1, 2, 3],
  [4, 5, 6],
  [7, 8, 9],
];
const RGB_HEX = '010203040506070809';
const raw = (head: string, hex: string) =>
  Buffer.concat([Buffer.from(head), Buffer.from(hex, 'hex')]);
const withAlpha = (alpha: number) => png([RGB.map((rgb) => [...rgb, alpha])], { colourType: 6 });
const inPalette = (...chunks: Buffer[]) =>
  png([[0, 1, 2]], { colourType: 3, chunks: [pngChunk('PLTE', RGB.flat()), ...chunks] });

async function read(file: string | Buffer, options = {}) {
  const reading = await readBytes(Buffer.from(file), 'a', options);
  return { ...reading, hex: Buffer.from(reading.bytes).toString('hex') };
}

describe('colour', () => {
  test.each([
    ['a PNG', png([RGB], { colourType: 2 })],
    ['an opaque PNG', withAlpha(255)],
    ['a palette', inPalette()],
    ['an opaque palette', inPalette(pngChunk('tRNS', [255, 255]))],
    ['a raw PPM', raw('P6 3 1 255\n', RGB_HEX)],
    ['a plain PPM', `P3 3 1 9\n${RGB.flat().join(' ')}\n`],
  ])('reads %s', async (_, file) => {
    const layout = { width: 3, pixels: 'rgb', samples: 'u8', rowBits: 72 };
    expect(await read(file)).toMatchObject({ hex: RGB_HEX, ...layout });
  });

  test.each([
    png([[[0x102, 0x304, 0x506]]], { colourType: 2, depth: 16 }),
    raw('P6 1 1 4095\n', '010203040506'),
  ])('gives 16 bits with the low byte first', async (file) => {
    expect(await read(file)).toMatchObject({ hex: '020104030605', samples: 'u16le', width: 1 });
  });
});

describe('rows', () => {
  const twelve = '000102030405060708090a0b';
  test.each([
    ['a grey PNG', png([[1, 2, 3]]), {}, 3, undefined],
    ['two greys, if asked', png([[7, 9]]), { pixels: 'bayer' }, 2, 'bayer'],
    ['a grey PNG as samples', png([[1, 2, 3]]), { samples: 'u8' }, undefined, undefined],
    ['an array', npy('|u1', [3, 4], twelve), { pixels: 'grey' }, 4, 'grey'],
    ['a stack of arrays', npy('|u1', [2, 3, 2], twelve), { pixels: 'grey' }, 2, 'grey'],
    ['a colour array', npy('|u1', [1, 4, 3], twelve), { pixels: 'rgb' }, 4, 'rgb'],
    ['an array, unasked', npy('|u1', [3, 4], twelve), {}, undefined, undefined],
    ['raw bytes', raw('', twelve), { width: 2, pixels: 'rgb' }, 2, 'rgb'],
  ])('of %s', async (_, file, options, width, pixels) => {
    const reading = await read(file, options);
    expect([reading.width, reading.pixels]).toEqual([width, pixels]);
  });

  test.each([
    ['one alpha that is not opaque', withAlpha(128), {}, /partly transparent/],
    ['a transparent colour', inPalette(pngChunk('tRNS', [255, 0])), {}, /partly transparent/],
    ['a transparent grey', png([[1, 2, 3]], { chunks: [pngChunk('tRNS', [0, 2])] }), {}, /transp/],
    ['colour as grey', withAlpha(255), { pixels: 'grey' }, /in colour; leave out --pixels/],
    ['another width', png([[1, 2, 3]]), { width: 8 }, /3 pixels, not 8/],
    ['raw bytes of no width', raw('', twelve), { pixels: 'grey' }, /give --width/],
    ['a flat array as colour', npy('|u1', [3, 4], twelve), { pixels: 'rgb' }, /by 3/],
    ['a colour array as grey', npy('|u1', [1, 4, 3], twelve), { pixels: 'grey' }, /--pixels rgb/],
    ['a PBM', 'P1 2 1 0 1', { pixels: 'grey' }, /bilevel/],
    ['channels', png([[1, 2, 3]]), { pixels: 'grey', channels: 2 }, /leave out --channels/],
    ['a cut PPM', raw('P6 3 1 255\n', '010203'), {}, /fewer than the 3 x 1/],
  ])('refuses %s', async (_, file, options, message) => {
    await expect(read(file, options)).rejects.toThrow(message);
  });
});
