// The predictor for bits, a bit at a time. Bits before the frame's start count as 0.
import type { BitsProfile } from '../profile.js';

export type Predictor = Pick<BitsProfile, 'taps' | 'guesses'>;

function xorGuesses({ taps, guesses }: Predictor, data: Uint8Array, target: Uint8Array): void {
  if (!guesses.includes(1)) return;
  for (let bit = 0; bit < 8 * data.length; bit++) {
    let index = 0;
    for (let tap = 0; tap < taps.length; tap++) {
      const earlier = bit - taps[tap];
      if (earlier >= 0) index |= ((data[earlier >>> 3] >>> (~earlier & 7)) & 1) << tap;
    }
    target[bit >>> 3] ^= guesses[index] << (~bit & 7);
  }
}

/** Each bit of `data`, XORed with the guess for it. */
export function residualOf(predictor: Predictor, data: Uint8Array): Uint8Array {
  const residual = Uint8Array.from(data);
  xorGuesses(predictor, data, residual);
  return residual;
}

export function dataOf(predictor: Predictor, residual: Uint8Array): Uint8Array {
  const data = Uint8Array.from(residual);
  xorGuesses(predictor, data, data);
  return data;
}
