import type { CoreOptions } from '../../gen/options.js';
import { LOGIC8 } from '../support/copies.js';
import { LEAN, STEREO } from '../support/fitted.js';

/** Between them, these have every port that a top can have. */
export const FLOW_CORES: [string, CoreOptions][] = [
  ['sparse bits', { profile: LEAN, arch: 'skip' }],
  ['packets and a low reset', { profile: LEAN, packet: 64, codeBytes: 1, resetLow: true }],
  ['a live source', { profile: STEREO, packet: 64, live: true, codeBytes: 1 }],
  ['two clocks', { profile: LOGIC8, packet: 64, live: true, twoClocks: true, resetLow: true }],
  ['version 1', { method: 'bg', n: 12, dataBytes: 3, codeBytes: 4 }],
  ['integers', { code: 'D2', valueBits: 16, lanes: 3 }],
];
