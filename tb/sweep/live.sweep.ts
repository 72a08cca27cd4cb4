// Live cores of many shapes: make overflows
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { grouped } from '../../model/wording.js';
import { buildDevice } from '../../sim/device.js';
import type { FittedOptions } from '../gen/fitted/built-side.js';
import { buildEncoder, type Encoder } from '../gen/fitted/encoder/checks.js';
import {
  expectNoStarving,
  expectNothingLost,
  expectStormWeathered,
} from '../gen/fitted/live/checks.js';
import { LIVE_CORES } from '../gen/fitted/live/cores.js';
import { bitsProfile, groupsProfile, samplesProfile } from '../support/fitted.js';
import { picturesProfile } from '../support/pictures.js';

const { bits, samples, groups, pictures, copies } = LIVE_CORES;
const TWO = { twoClocks: true };

const CORES: [string, FittedOptions][] = [
  ...Object.entries(LIVE_CORES),
  ['bits, two clocks', { ...bits, ...TWO }],
  ['bits, a FIFO smaller than a packet', { ...bits, ...TWO, codeBytes: 4, fifo: 64, packet: 256 }],
  ['bits, packets of one beat', { ...bits, ...TWO, packet: 2, fifo: 64 }],
  ['bits, 4 lanes', { ...bits, ...TWO, lanes: 4, codeBytes: 12, fifo: 512 }],
  ['bits, skipping', { ...bits, ...TWO, arch: 'skip', dataBytes: 8, codeBytes: 8 }],
  ['bits, with taps', { ...bits, profile: bitsProfile(1, { taps: [1, 300] }), codeBytes: 2 }],
  ['bits, a bus wider than a block', { ...bits, dataBytes: 4, codeBytes: 2 }],
  [
    'samples of 24 bits',
    {
      ...samples,
      profile: samplesProfile(2, { sampleFormat: 's24le', channels: 5 }),
      packet: 120,
      fifo: 512,
    },
  ],
  [
    'groups, 4 lanes',
    {
      ...groups,
      ...TWO,
      profile: groupsProfile(2, { channels: 4, levelLag: 8 }),
      lanes: 4,
      codeBytes: 16,
      fifo: 512,
    },
  ],
  [
    'pictures in colour',
    {
      ...pictures,
      ...TWO,
      profile: picturesProfile(2, { pixels: 'rgb', width: 8 }),
      packet: 72,
      height: 6,
    },
  ],
  ['copies, skipping', { ...copies, arch: 'skip', twoClocks: false }],
];

const OVERFLOWS_A_CORE = 10_000;
let overflows = 0;

describe.each(CORES)('%s', (_, options) => {
  let encoder: Encoder;
  beforeAll(async () => {
    encoder = await buildEncoder(options, (core, side) => buildDevice(core, side, { fast: true }));
  });

  it(`counts ${grouped(OVERFLOWS_A_CORE)} overflows exactly, and gives no wrong packet`, async () => {
    let lost = 0;
    for (let seed = 2; lost < OVERFLOWS_A_CORE; seed++) {
      const more = await expectStormWeathered(encoder, seed, 500);
      expect(more).toBeGreaterThan(0);
      lost += more;
    }
    overflows += lost;
  });

  it('loses nothing while its link keeps up', () => expectNothingLost(encoder));

  it('does not starve an overloaded link', () => expectNoStarving(encoder));
});

afterAll(() => console.log(`${grouped(overflows)} overflows, in ${CORES.length} cores`));
