import type { CoreOptions } from '../../gen/options.js';
import { LEAN } from '../support/fitted.js';

/** Between them, these have every port that a top can have. */
export const FLOW_CORES: [string, CoreOptions][] = [
  ['sparse bits', { profile: LEAN, arch: 'skip' }],
  ['packets and a low reset', { profile: LEAN, packet: 64, codeBytes: 1, resetLow: true }],
  ['version 1', { method: 'bg', n: 12, dataBytes: 3, codeBytes: 4 }],
  ['integers', { code: 'D2', valueBits: 16, lanes: 3 }],
];
