import { it } from 'vitest';
import { decodeFrame, encodeFrame } from '../../../../index.js';
import { copiesCode } from '../../../../model/fitted/kinds/copies/code.js';
import { copiesProfile, hardCaptures, LOGIC16, LOGIC8 } from '../../../support/copies.js';
import { fuzz } from '../../c/fuzz.js';
import { edgeFrames } from './frames.js';

const AMPLE = 1 << 16;

it.each([
  ['logic8', LOGIC8],
  ['logic16', LOGIC16],
  ['n = 32, with taps', copiesProfile(2, { n: 32, taps: [16, 300], guesses: [0, 1, 1, 0] })],
  ['n = 8, built for size', copiesProfile(1, { n: 8, window: 256, maxRank: 4 }), '-Os'],
])(
  'the C decoder takes every edge, and no bad distance: %s',
  (_, profile, optimisation = '-O1') => {
    const { good, bad } = edgeFrames(copiesCode(profile));
    const frames = [
      ...good,
      ...hardCaptures(profile).map((data) => encodeFrame(data, { profile })),
    ];
    const decoded = frames.flatMap((input) => {
      const data = decodeFrame(input, { profile });
      return [data.length, data.length - 1].map((room) => ({ input, data, room }));
    });
    // No copy may reach into the frame before, though its data is in the same output.
    const refused = bad
      .flatMap((frame) => [frame, Buffer.concat([good[3], frame])])
      .map((input) => ({ input, room: AMPLE }));
    return fuzz({ profile }, 200, optimisation, [...decoded, ...refused]);
  },
);
