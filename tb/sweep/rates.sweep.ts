// The rates that data sheets and `fit` state for version-2 cores, against the worst data.
import { describe, it } from 'vitest';
import { SIDES } from '../../gen/design.js';
import type { FittedOptions } from '../gen/fitted/built-side.js';
import { expectNoWaits, expectWorstRate, withSteadyBus } from '../gen/fitted/live/rates.js';
import { LOGIC8 } from '../support/copies.js';
import { bitsProfile, groupsProfile, LEAN, samplesProfile, STEREO } from '../support/fitted.js';
import { picturesProfile } from '../support/pictures.js';

const STEADY: [string, FittedOptions][] = [
  ['lean', { profile: LEAN }],
  ['lean, 4 lanes', { profile: LEAN, lanes: 4 }],
  ['bits with taps, n = 8', { profile: bitsProfile(1, { n: 8, maxRank: 2, taps: [1, 300] }) }],
  ['samples', { profile: STEREO }],
  ['samples of 32 bits', { profile: samplesProfile(2, { sampleFormat: 's32le', zeroBits: 4 }) }],
  ['groups', { profile: groupsProfile(1) }],
  ['groups, 4 lanes', { profile: groupsProfile(2, { channels: 4, levelLag: 8 }), lanes: 4 }],
  ['pictures', { profile: picturesProfile(1, { width: 32 }) }],
];

describe.each(STEADY)('the encoder of %s never waits', (_, options) => {
  it.each([undefined, 64, 1024])('with packets of %s bytes', (packet) =>
    expectNoWaits(withSteadyBus({ ...options, packet })),
  );
});

it.each([4, 5, 6, 7, 8, 13, 16])('nor does it on a code bus of %i bytes', async (codeBytes) => {
  for (const profile of [LEAN, STEREO]) await expectNoWaits({ profile, packet: 64, codeBytes });
});

describe.each<[string, FittedOptions]>([
  ...STEADY.filter(([, { lanes }]) => !lanes),
  ['lean, skipping', { profile: LEAN, arch: 'skip' }],
  ['lean, in packets', { profile: LEAN, packet: 256 }],
  ['copies', { profile: LOGIC8 }],
])('%s keeps its worst rate on the usual buses', (_, options) => {
  it.each(SIDES)('in the %s', (side) => expectWorstRate(options, side));
});
