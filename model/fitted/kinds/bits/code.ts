// The symbols of the lean code. A raw payload is the block itself.
import { span } from '../../../arithmetic.js';
import { choose, rankBits } from '../../../bits/numbers.js';
import { codeOf, type Entry, type FittedCode } from '../../frame/code.js';
import type { BitsProfile } from './profile.js';

declare module '../../frame/code.js' {
  interface Meanings {
    /** The payload is a rank below `ranks`. */
    weight: { weight: number; ranks: number };
  }
}

export type BitsCode = FittedCode<BitsProfile>;

export function bitsHeaderLengths(profile: BitsProfile): number[] {
  const { runHeaderBits, weightHeaderBits, rawHeaderBits, endHeaderBits } = profile;
  return [...runHeaderBits, ...weightHeaderBits, rawHeaderBits, endHeaderBits];
}

export function bitsCode(profile: BitsProfile): BitsCode {
  const { n, maxRank, runHeaderBits } = profile;
  const weights = span(1, maxRank).map((weight): Entry => ({
    kind: 'weight',
    weight,
    ranks: Number(choose(n, weight)),
    payloadBits: rankBits(n, weight),
    label: `weight ${weight}`,
  }));
  return codeOf(profile, {
    unitName: 'block',
    unitBytes: n / 8,
    runClasses: runHeaderBits.length,
    own: [...weights, { kind: 'raw', payloadBits: n, label: 'raw', isUnused: maxRank === n }],
    headerLengths: bitsHeaderLengths(profile),
  });
}
