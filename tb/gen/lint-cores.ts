// Cores that between them use every template. `make lint-rtl` lints each with old and new tools,
// and name.test.ts looks among their modules for names that can collide.
import type { CoreOptions } from '../../gen/options.js';
import { testProfile } from '../support/binomial-checks.js';
import { copiesProfile, LOGIC16, LOGIC8 } from '../support/copies.js';
import { bitsProfile, groupsProfile, LEAN, samplesProfile } from '../support/fitted.js';
import { picturesProfile } from '../support/pictures.js';
import { quickProfile } from './fitted/samples/checks.js';

const BINOMIAL: CoreOptions[] = [
  {},
  { method: 'b', n: 2, k: 1 },
  { method: 'e', n: 9, k: 7 },
  { method: 'bg', n: 3, dataBytes: 5, codeBytes: 3 },
  { method: 'bv', n: 24, dataBytes: 1, codeBytes: 1 },
  { method: 'eg', n: 2, dataBytes: 32, codeBytes: 32 },
  { method: 'ev', n: 15 },
  { profile: testProfile(16, 0) },
  { profile: testProfile(5, 2) },
  { profile: testProfile(8, 1000) },
];

export const LINT_CORES: CoreOptions[] = [
  ...BINOMIAL,
  ...BINOMIAL.map((options): CoreOptions => ({ ...options, arch: 'serial' })),
  { n: 12, dataBytes: 3, anyKeep: true, resetLow: true },
  { n: 12, dataBytes: 3, anyKeep: true, resetLow: true, arch: 'serial' },
  { code: 'D2', valueBits: 16, codeBytes: 2, anyKeep: true, resetLow: true },
  { profile: LEAN },
  { profile: LEAN, arch: 'skip' },
  { profile: LEAN, lanes: 4 },
  { profile: LEAN, packet: 1024, anyKeep: true, resetLow: true },
  { profile: bitsProfile(1, { taps: [1, 1728, 1729] }) },
  { profile: bitsProfile(2, { n: 8, maxRank: 2, taps: [8, 300] }), arch: 'skip', packet: 256 },
  { profile: { ...LEAN, guesses: [1] }, lanes: 2 },
  { profile: bitsProfile(3, { taps: [16], guesses: [0, 1] }) },
  { profile: bitsProfile(4, { taps: [3], guesses: [1, 0] }), arch: 'skip' },
  { profile: samplesProfile(1, { runClasses: 0 }) },
  { profile: quickProfile({ zeroBits: 1 }) },
  { profile: samplesProfile(2, { sampleFormat: 's24le', channels: 5, zeroBits: 4 }), packet: 64 },
  { profile: samplesProfile(3, { sampleFormat: 'u8', zeroBits: 7, coefficients: [0, 0, 0] }) },
  { profile: groupsProfile(1), lanes: 4 },
  {
    profile: groupsProfile(2, { channels: 3, sampleBits: 9, coefficients: [0, -1, 0] }),
    packet: 64,
  },
  {
    profile: groupsProfile(3, { sampleFormat: 'u8', channels: 1, coefficients: [0, 0, 0] }),
    lanes: 8,
  },
  { profile: groupsProfile(4, { sampleFormat: 's24le', channels: 45 }), lanes: 8, packet: 240 },
  { profile: LEAN, packet: 1024, live: true, codeBytes: 1 },
  {
    profile: LEAN,
    packet: 64,
    live: true,
    twoClocks: true,
    resetLow: true,
    lanes: 4,
    codeBytes: 6,
  },
  { profile: LEAN, packet: 64, live: true, twoClocks: true, arch: 'skip' },
  { profile: LEAN, twoClocks: true },
  { profile: picturesProfile(1, { width: 8, correction: [0, 0, 0, 0] }), lanes: 4 },
  { profile: picturesProfile(2, { pixels: 'rgb', sampleFormat: 's16be' }), video: true, height: 1 },
  {
    profile: picturesProfile(3, { pixels: 'bayer', width: 640, correction: [8, 0, 0, 0] }),
    ...{ video: true, height: 480, live: true, packet: 19200 },
  },
  { profile: LOGIC8 },
  { profile: LOGIC16, packet: 4096, live: true, codeBytes: 1 },
  { profile: copiesProfile(1, { n: 8, window: 16384, matchLengths: [2] }), packet: 63 },
  { profile: copiesProfile(2, { n: 32, matchLengths: [3, 10, 32] }), arch: 'skip', packet: 64 },
  { code: 'D2' },
  { code: 'D2,3,5' },
  { code: 'R2-inf' },
  { code: 'D1', valueBits: 9, lanes: 8, codeBytes: 32 },
  { code: 'D8,9', valueBits: 8 },
  { code: 'R1-inf', valueBits: 8 },
  { code: 'R8,14', valueBits: 8, lanes: 2 },
  { code: 'D2', valueBits: 64, delta: true },
  { code: 'R2-inf', valueBits: 12, delta: true, signed: true },
  { code: 'D8', valueBits: 40, signed: true },
];
