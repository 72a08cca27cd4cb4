import { describe, it } from 'vitest';
import { bitsProfile, FAX_PREDICTOR, LEAN } from '../../../support/fitted.js';
import { buildDecoder, expectSoundDecoder } from '../decoder/frame-checks.js';
import { buildEncoder, expectSoundEncoder } from '../encoder/checks.js';

// A guess of 1 after zeros fills the blocks past a frame's end with ones, which must not be coded.
const INVERTED_FAX = { ...FAX_PREDICTOR, guesses: FAX_PREDICTOR.guesses.map((guess) => 1 - guess) };

describe.each([
  ['six taps, skipping', { profile: { ...LEAN, ...INVERTED_FAX }, arch: 'skip', dataBytes: 8 }],
  [
    'two taps behind a gearbox',
    { profile: bitsProfile(1, { taps: [3, 300], guesses: [1, 0, 1, 1] }), dataBytes: 3 },
  ],
])('cores with a predictor: %s', (_, options) => {
  it('encode like the model', async () => expectSoundEncoder(await buildEncoder(options)));
  it('decode like the model', async () => expectSoundDecoder(await buildDecoder(options)));
});

it('an encoder with lanes inverts its data like the model', async () => {
  const options = { profile: { ...LEAN, guesses: [1] }, lanes: 2, packet: 64 };
  await expectSoundEncoder(await buildEncoder(options));
});
