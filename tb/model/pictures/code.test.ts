import { describe, expect, it } from 'vitest';
import { compress, decodeFrame, decompress, encodeFrame, parseProfile } from '../../../index.js';
import { span } from '../../../model/arithmetic.js';
import { asFrame } from '../../../model/bits/split.js';
import { fittedCode } from '../../../model/fitted/kind.js';
import { costsOf, picturesCodedBytes } from '../../../model/fitted/kinds/pictures/fit/size.js';
import type { PicturesProfile } from '../../../model/fitted/kinds/pictures/profile.js';
import { decodePlainFrame, encodePlainFrame } from '../../../model/fitted/plain-frame.js';
import { seededRandom } from '../../../model/random.js';
import { drawn, hardPictures, picturesProfile, scene } from '../../support/pictures.js';
import { hex } from '../../support/schemes.js';

const FORMATS: Partial<PicturesProfile>[] = [
  { width: 8 },
  { width: 8192, correction: [0, 0, 0, 0] },
  { width: 9, pixels: 'bayer', sampleFormat: 's8' },
  { width: 50, pixels: 'bayer', sampleFormat: 'u16be', sampleBits: 10 },
  { width: 67, pixels: 'rgb', correction: [8, 8, -8, 8] },
  { width: 10, pixels: 'rgb', sampleFormat: 's16le', correction: [-8, -8, 8, -8] },
];

describe.each(FORMATS)('a picture of %j', (format) => {
  const profile = picturesProfile(1, format);

  it('comes back from the plain and the fast coders, which agree with the sizer', () => {
    const code = fittedCode(profile);
    for (const data of hardPictures(profile, profile.width > 99 ? 3 : 20)) {
      const frame = encodeFrame(data, { profile });
      expect(hex(frame)).toBe(hex(encodePlainFrame(code, data)));
      expect(hex(decodePlainFrame(code, frame))).toBe(hex(data));
      expect(hex(decompress(compress(data, { profile })))).toBe(hex(data));
      expect(picturesCodedBytes([asFrame(data)], profile)).toBe(frame.length);
    }
  });

  it('misses by what the guess leaves, away from its edges', () => {
    const { width, pixels, correction, sampleBits } = profile;
    const [colours, far] = [pixels === 'rgb' ? 3 : 1, pixels === 'bayer' ? 2 : 1];
    const random = seededRandom(2);
    const grid = span(0, 5).map(() =>
      span(1, width).map(() => span(1, colours).map(() => Math.floor(random() * 2 ** sampleBits))),
    );
    const missOf = (x: number, y: number, colour: number): number => {
      const [a, b, c, d] = [
        [-1, 0],
        [0, -1],
        [-1, -1],
        [1, -1],
      ].map(([dx, dy]) => grid[y + far * dy][x + far * dx][colour]);
      const median =
        c >= Math.max(a, b) ? Math.min(a, b) : c <= Math.min(a, b) ? Math.max(a, b) : a + b - c;
      const eighths = [a, b, c, d].reduce(
        (all, each, at) => all + correction[at] * (each - median),
        0,
      );
      return grid[y][x][colour] - median - Math.round(eighths / 8);
    };
    const { misses } = costsOf(
      profile,
      asFrame(drawn(profile, 6, (x, y, colour) => grid[y][x][colour])),
    );
    for (const x of span(far, Math.min(40, width - 1 - far))) {
      for (const colour of span(0, colours - 1)) {
        const miss = missOf(x, 4, colour) - (colour > 0 ? missOf(x, 4, colour - 1) : 0);
        const wrapped = Number(BigInt.asIntN(sampleBits, BigInt(miss)));
        expect(misses[(4 * width + x) * colours + colour]).toBe(
          wrapped < 0 ? -2 * wrapped - 1 : 2 * wrapped,
        );
      }
    }
  });
});

it('carries a picture that is longer than any of its buffers', () => {
  const profile = picturesProfile(2, { width: 333, pixels: 'rgb' });
  const data = scene(profile, 200);
  const frame = encodeFrame(data, { profile });
  expect(hex(frame)).toBe(hex(encodePlainFrame(fittedCode(profile), data)));
  expect(hex(decodeFrame(frame, { profile }))).toBe(hex(data));
});

it('refuses a value that its bits do not hold', () => {
  const profile = picturesProfile(1, { sampleFormat: 'u16le', sampleBits: 12 });
  expect(() => encodeFrame(Uint8Array.of(1, 0, 0, 16), { profile })).toThrow(/4096.*12 bits/);
});

it.each([
  [{ width: 7 }, /width/],
  [{ width: 8193 }, /width/],
  [{ pixels: 'yuv' }, /pixels/],
  [{ sampleFormat: 's24le' }, /sampleFormat/],
  [{ sampleBits: 9 }, /at most 8 for u8/],
  [{ correction: [9, 0, 0, 0] }, /correction/],
  [{ correction: [0, 0, 0] }, /correction/],
])('refuses a profile with %j', (fields, cause) => {
  expect(() => parseProfile(JSON.stringify({ ...picturesProfile(1), ...fields }))).toThrow(cause);
});
