// The stored form of a code fitted to pictures.
import { z } from 'zod';
import { MAX_WIDTH, MIN_WIDTH, PIXEL_FORMATS } from '../../../bits/pixel-format.js';
import { badProfile, checkFields, wholeNumber } from '../../../bits/profile-fields.js';
import { SAMPLE_FORMATS, sampleLayout } from '../../../bits/sample-format.js';
import { identity, type Put, type Take } from '../../frame/profile.js';
import {
  checkGroupHeaders,
  GROUP_HEADER_FIELDS,
  unpackGroupHeaders,
} from '../groups/code/headers.js';

export const VALUE_FORMATS = ['u8', 's8', 'u16le', 's16le', 'u16be', 's16be'] as const;

export const MIN_VALUE_BITS = 8;

export const MAX_WEIGHT = 8;

export const MAX_LEVEL_BIAS = 32;

/** In the order of a profile's correction. */
export const NEIGHBOURS = ['left', 'above', 'above-left', 'above-right'] as const;

const picturesSchema = z.strictObject({
  ...identity('pictures'),
  pixels: z.enum(PIXEL_FORMATS, `must be one of ${PIXEL_FORMATS.join(', ')}`),
  width: wholeNumber(MIN_WIDTH, MAX_WIDTH),
  /** Of one value: a grey pixel, or one colour of a pixel. */
  sampleFormat: z.enum(VALUE_FORMATS, `must be one of ${VALUE_FORMATS.join(', ')}`),
  /** The low bits of a value that count. */
  sampleBits: wholeNumber(MIN_VALUE_BITS, 16),
  /** The weight of each neighbour, less the median, in eighths. */
  correction: z
    .array(wholeNumber(-MAX_WEIGHT, MAX_WEIGHT), 'must be a list of four numbers')
    .length(NEIGHBOURS.length),
  /** What a level lies below the mean of the sizes around it, in eighths. */
  levelBias: wholeNumber(0, MAX_LEVEL_BIAS),
  ...GROUP_HEADER_FIELDS,
});

export type PicturesProfile = z.infer<typeof picturesSchema> & {
  n?: undefined;
  xorDistance?: undefined;
  weightHeaderBits?: undefined;
};

declare module '../../frame/profile.js' {
  interface ProfileOfKind {
    pictures: PicturesProfile;
  }
}

export function checkPicturesProfile(candidate: unknown): PicturesProfile {
  const profile = checkFields(picturesSchema, candidate);
  const wordBits = 8 * sampleLayout(profile.sampleFormat).bytes;
  if (profile.sampleBits > wordBits) {
    throw badProfile(`sampleBits must be at most ${wordBits} for ${profile.sampleFormat}`);
  }
  checkGroupHeaders(profile);
  return profile;
}

export function packPictures(profile: PicturesProfile, put: Put): void {
  const { pixels, width, sampleFormat, sampleBits, levelBias, correction } = profile;
  put([width], 16);
  const formats = [PIXEL_FORMATS.indexOf(pixels), SAMPLE_FORMATS.indexOf(sampleFormat)];
  put([...formats, sampleBits, levelBias, ...correction], 8);
}

export function unpackPictures(take: Take): object {
  const [width] = take(1, 16);
  const [pixels, format, sampleBits, levelBias, ...correction] = take(4 + NEIGHBOURS.length, 8);
  return {
    pixels: PIXEL_FORMATS[pixels],
    width,
    sampleFormat: SAMPLE_FORMATS[format],
    sampleBits,
    correction: [...Int8Array.from(correction)],
    levelBias,
    ...unpackGroupHeaders(take),
  };
}
