// Version-2 cores for bits, over block sizes, codes, architectures and buses.
import { seededRandom } from '../../model/random.js';
import { below, type DecoderOptions } from '../gen/fitted/decoder/frame-checks.js';
import { bitsProfile } from '../support/fitted.js';

const CODE_BUSES = [1, 2, 3, 4, 6, 7, 8, 32];

/** Each block size meets each code bus once in 24 seeds; the rest is random. */
export function anyFittedCore(seed: number): DecoderOptions & { dataBytes: number } {
  const random = seededRandom(seed);
  const pick = <Choice>(choices: Choice[]): Choice => choices[below(random, choices.length)];
  const n = [8, 16, 32][seed % 3];
  const maxRank = pick([0, 1, 2, 3, 4, 5, 7, n / 2 + 1, n]);
  const profile = bitsProfile(seed, { n, maxRank, runClasses: 7 + below(random, 7) });
  const lanes = pick([2, 4, 8]);
  return {
    // A longer header leaves the code incomplete.
    profile: { ...profile, ...pick([{}, { rawHeaderBits: 8 }, { endHeaderBits: 8 }]) },
    codeBytes: CODE_BUSES[seed % CODE_BUSES.length],
    anyKeep: random() < 0.3,
    resetLow: random() < 0.2,
    ...pick([
      { dataBytes: pick([1, 2, 3, 4, 5, 16]) },
      { arch: 'skip' as const, dataBytes: pick([8, 16, 32]) },
      { lanes, dataBytes: (lanes * n) / 8 },
    ]),
  };
}
