// Pictures, as a kind of data.
import { coloursOf } from '../../../bits/pixel-format.js';
import { sampleLayout } from '../../../bits/sample-format.js';
import { grouped } from '../../../wording.js';
import type { CodewordQueue } from '../../frame/fast-codewords.js';
import type { DataLayout } from '../../frame/fitting.js';
import { groupHeaderLengths } from '../groups/code/headers.js';
import { type PicturesCode, picturesCode } from './code.js';
import { BatchDecoder, BatchEncoder } from '../groups/code/batch-coders.js';
import { PixelBatch } from './coders/fast.js';
import { readPictures, writePictures } from './coders/plain.js';
import { PICTURES_FIT } from './fit/fit.js';
import { roughPicture } from './made-up.js';
import {
  checkPicturesProfile,
  packPictures,
  type PicturesProfile,
  unpackPictures,
} from './profile.js';

function describe({ pixels, width, sampleFormat, sampleBits }: PicturesProfile): string {
  const isNarrowed = sampleBits < 8 * sampleLayout(sampleFormat).bytes;
  const value = isNarrowed ? `${sampleBits} bits in ${sampleFormat}` : sampleFormat;
  return `pictures, ${pixels}, ${value}, ${grouped(width)} wide`;
}

function layout({ sampleFormat, pixels, width }: PicturesProfile): DataLayout {
  return { samples: sampleFormat, channels: coloursOf(pixels), width, pixels };
}

export const PICTURES = {
  number: 3,
  check: checkPicturesProfile,
  pack: packPictures,
  unpack: unpackPictures,
  describe,
  layout,
  headerLengths: groupHeaderLengths,
  code: picturesCode,
  writePlain: writePictures,
  readPlain: readPictures,
  encoder: (code: PicturesCode, codewords: CodewordQueue) =>
    new BatchEncoder(code, new PixelBatch(code), codewords),
  decoder: (code: PicturesCode) => new BatchDecoder(code, new PixelBatch(code)),
  madeUp: (profile: PicturesProfile, seed: number, bytes: number) => ({
    label: 'a made-up picture',
    data: roughPicture(profile, seed, bytes),
  }),
  fit: PICTURES_FIT,
};
