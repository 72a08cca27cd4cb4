import { expect, it } from 'vitest';
import { bitsProfile, LEAN, samplesProfile } from '../support/fitted.js';
import { checkSalvage } from '../support/packet-faults.js';

const FAULTS = 100_000;

it(`salvage passes no wrong byte and loses no intact packet in ${FAULTS} faults`, () => {
  let faults = 0;
  for (let seed = 1; faults < FAULTS; seed++) {
    const profiles = [LEAN, bitsProfile(seed, { n: 32, taps: [1, 300] }), samplesProfile(seed)];
    faults += checkSalvage(profiles[seed % 3], 4 << (seed % 8), seed);
  }
  expect(faults).toBeLessThan(FAULTS + 60);
});
