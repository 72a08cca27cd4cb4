import { describe, it } from 'vitest';
import { bitsProfile, FAX_PREDICTOR, LEAN } from '../../../support/fitted.js';
import { buildDecoder, expectSoundDecoder } from '../decoder/frame-checks.js';
import { buildEncoder, expectSoundEncoder } from '../encoder/checks.js';

describe.each([
  ['six taps, skipping', { profile: { ...LEAN, ...FAX_PREDICTOR }, arch: 'skip', dataBytes: 8 }],
  [
    'inverted data behind a gearbox',
    { profile: bitsProfile(1, { taps: [3, 300], guesses: [1, 0, 1, 1] }), dataBytes: 3 },
  ],
  ['no taps and a guess of 1, 2 lanes', { profile: { ...LEAN, guesses: [1] }, lanes: 2 }],
])('cores with a predictor: %s', (_, options) => {
  it('encode like the model', async () => expectSoundEncoder(await buildEncoder(options)));
  it('decode like the model', async () => expectSoundDecoder(await buildDecoder(options)));
});
