import { describe, it } from 'vitest';
import { groupsProfile } from '../../../support/fitted.js';
import {
  expectSoundGroupsDecoder,
  expectSoundGroupsEncoder,
  type GroupsOptions,
} from './checks.js';

const STEREO = { profile: groupsProfile(1), lanes: 4 };
const PLAIN_BYTES = {
  profile: groupsProfile(2, {
    sampleFormat: 'u8',
    channels: 1,
    coefficients: [0, 0, 0],
    levelLag: 8,
  }),
  lanes: 8,
};
const NARROW = { profile: groupsProfile(3, { channels: 3, sampleBits: 12 }), packet: 200 };

describe.each<[string, GroupsOptions]>([
  ['two channels, 4 lanes', STEREO],
  ['plain deltas of bytes, 8 lanes', PLAIN_BYTES],
  ['three channels of 12 bits, 1 lane, in packets that end inside a unit', NARROW],
])('%s', (_, options) => {
  it('the encoder agrees with the model', () => expectSoundGroupsEncoder(options));
  it('the decoder agrees with the model on good and bad input', () =>
    expectSoundGroupsDecoder(options));
});
