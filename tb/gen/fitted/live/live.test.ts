import { describe, expect, it } from 'vitest';
import { LEAN, STEREO } from '../../../support/fitted.js';
import { buildEncoder, type EncoderOptions } from '../encoder/checks.js';
import { expectStormWeathered } from './checks.js';

const LIVE = { live: true, packet: 64, fifo: 256 };

describe.each<[string, EncoderOptions]>([
  ['lean', { ...LIVE, profile: LEAN, codeBytes: 1 }],
  ['lean two', { ...LIVE, profile: LEAN, codeBytes: 1, twoClocks: true }],
  ['skip', { ...LIVE, profile: LEAN, arch: 'skip', dataBytes: 8, codeBytes: 8 }],
  ['samples', { ...LIVE, profile: STEREO, codeBytes: 3, twoClocks: true, resetLow: true }],
])('a live encoder: %s', (_, options) => {
  it('storm', async () => {
    const encoder = await buildEncoder(options);
    for (const seed of [1, 2, 3])
      expect(await expectStormWeathered(encoder, seed, 200)).toBeGreaterThan(50);
  });
});
