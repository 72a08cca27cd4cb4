import type { CoreOptions } from '../../gen/options.js';
import { LOGIC8 } from '../support/copies.js';
import { LEAN, STEREO } from '../support/fitted.js';
import { picturesProfile } from '../support/pictures.js';

/** Between them, these have every port that a top can have. */
export const FLOW_CORES: [string, CoreOptions][] = [
  ['sparse bits', { profile: LEAN, arch: 'skip' }],
  ['packets and a low reset', { profile: LEAN, packet: 64, codeBytes: 1, resetLow: true }],
  ['a live source', { profile: STEREO, packet: 64, live: true, codeBytes: 1 }],
  ['two clocks', { profile: LOGIC8, packet: 64, live: true, twoClocks: true, resetLow: true }],
  ['video', { profile: picturesProfile(1, { pixels: 'rgb', width: 12 }), video: true, height: 4 }],
  [
    'a live camera',
    {
      profile: picturesProfile(2, {
        pixels: 'bayer',
        width: 16,
        sampleFormat: 'u16le',
        sampleBits: 10,
      }),
      ...{ video: true, height: 8, packet: 128, live: true, twoClocks: true },
    },
  ],
  ['version 1', { method: 'bg', n: 12, dataBytes: 3, codeBytes: 4 }],
  ['integers', { code: 'D2', valueBits: 16, lanes: 3 }],
];
