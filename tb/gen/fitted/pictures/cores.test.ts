import { describe, it } from 'vitest';
import { picturesProfile } from '../../../support/pictures.js';
import {
  expectFullRate,
  expectSoundPicturesDecoder,
  expectSoundPicturesEncoder,
  type PicturesOptions,
} from './checks.js';

const MOSAIC = {
  profile: picturesProfile(1, { pixels: 'bayer', width: 43, correction: [-4, -4, 4, 0] }),
  lanes: 4,
  codeBytes: 8,
};
const COLOUR = { profile: picturesProfile(2, { pixels: 'rgb', width: 10, sampleFormat: 's8' }) };

describe.each<[string, PicturesOptions]>([
  ['a mosaic of odd width, 4 lanes', MOSAIC],
  ['narrow, signed colour', COLOUR],
])('%s', (_, options) => {
  it('the encoder agrees with the model', () => expectSoundPicturesEncoder(options));
  it('the decoder agrees with the model on good and bad input', () =>
    expectSoundPicturesDecoder(options));
});

it('4 lanes take a beat on every clock, whatever the picture', () => expectFullRate(MOSAIC));
