// Profiles for pictures, and pictures, for tests.
import fc from 'fast-check';
import { span } from '../../model/arithmetic.js';
import { PIXEL_FORMATS } from '../../model/bits/pixel-format.js';
import { FLAT_HEADERS } from '../../model/fitted/kinds/groups/code/headers.js';
import { Values } from '../../model/fitted/kinds/pictures/coders/values.js';
import { geometryOf } from '../../model/fitted/kinds/pictures/geometry.js';
import { type PicturesProfile, VALUE_FORMATS } from '../../model/fitted/kinds/pictures/profile.js';
import { seededRandom } from '../../model/random.js';

/** With header lengths in a random order. */
export function picturesProfile(
  seed: number,
  fields: Partial<PicturesProfile> = {},
): PicturesProfile {
  const random = seededRandom(seed);
  const shuffled = (): number[] =>
    FLAT_HEADERS.headerBits
      .map((bits) => ({ bits, key: random() }))
      .sort((a, b) => a.key - b.key)
      .map(({ bits }) => bits);
  return {
    format: 'binomix-profile',
    version: 2,
    kind: 'pictures',
    pixels: 'grey',
    width: 40,
    sampleFormat: 'u8',
    sampleBits: fields.sampleFormat?.includes('16') ? 16 : 8,
    correction: [3, 1, -1, 2],
    levelBias: 18,
    headerBits: shuffled(),
    quietHeaderBits: shuffled(),
    ...fields,
  };
}

export const anyPictures = fc
  .tuple(
    fc.nat(),
    fc.record({
      pixels: fc.constantFrom(...PIXEL_FORMATS),
      width: fc.constantFrom(8, 9, 14, 47, 64, 203),
      sampleFormat: fc.constantFrom(...VALUE_FORMATS),
      correction: fc.array(fc.integer({ min: -8, max: 8 }), { minLength: 4, maxLength: 4 }),
      levelBias: fc.nat(32),
    }),
  )
  .map(([seed, fields]) => picturesProfile(seed, fields));

/** A picture from each value's place. Values count from 0, also in a signed format. */
export function drawn(
  profile: PicturesProfile,
  rows: number,
  valueAt: (x: number, y: number, colour: number) => number,
): Uint8Array {
  const { width } = profile;
  const { colours } = geometryOf(profile);
  const values = Uint16Array.from({ length: rows * width * colours }, (_, at) => {
    const pixel = Math.floor(at / colours);
    return valueAt(pixel % width, Math.floor(pixel / width), at % colours);
  });
  return new Values(profile).bytesOf(values);
}

/** Like a photograph: soft shapes, upright edges, and a little noise. A mosaic's colours differ. */
export function scene(profile: PicturesProfile, rows: number, seed = 1): Uint8Array {
  const random = seededRandom(seed);
  return drawn(profile, rows, (x, y, colour) => {
    const tint = profile.pixels === 'bayer' ? (x % 2) + (y % 2) : colour;
    const light = 90 + 40 * Math.sin(x / 9 + seed) * Math.cos(y / 13) + 30 * ((x >> 3) % 2);
    return (light + 35 * tint + 5 * random()) * 2 ** (profile.sampleBits - 8);
  });
}

/** Flat, saturated, chequered and random pictures, one row, and parts of a row. */
export function hardPictures(profile: PicturesProfile, rows: number): Uint8Array[] {
  const random = seededRandom(rows);
  const white = 2 ** profile.sampleBits - 1;
  const { rowBytes } = geometryOf(profile);
  const noise = drawn(profile, rows, () => random() * (white + 1));
  return [
    ...[0, 77, white].map((value) => drawn(profile, rows, () => value)),
    ...span(0, 1).map((size) => drawn(profile, rows, (x, y) => white * (((x ^ y) >> size) & 1))),
    drawn(profile, rows, () => (random() < 0.5 ? 0 : white)),
    noise,
    scene(profile, rows),
    ...[rowBytes, rowBytes - 1, 2 * rowBytes + 3].map((bytes) => noise.subarray(0, bytes)),
  ];
}
