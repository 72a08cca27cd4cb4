// The symbols of the lean code. A raw payload is the block itself.
import { span } from '../../../arithmetic.js';
import { choose, rankBits } from '../../../bits/numbers.js';
import { codeOf, type Entry, type FittedCode } from '../../frame/code.js';
import type { FittedProfile } from '../../frame/profile.js';
import type { BitsProfile, BlockFields } from './profile.js';

declare module '../../frame/code.js' {
  interface Meanings {
    /** The payload is a rank below `ranks`. */
    weight: { weight: number; ranks: number };
  }
}

export type BitsCode = FittedCode<BitsProfile>;

/** The code of any kind that has these symbols, and maybe more. */
export type BlockCode = FittedCode<FittedProfile & BlockFields>;

export function bitsHeaderLengths(profile: BitsProfile): number[] {
  const { runHeaderBits, weightHeaderBits, rawHeaderBits, endHeaderBits } = profile;
  return [...runHeaderBits, ...weightHeaderBits, rawHeaderBits, endHeaderBits];
}

/** The symbols of a block that is not empty. */
export function blockEntries({ n, maxRank }: BlockFields): Entry[] {
  const weights = span(1, maxRank).map((weight): Entry => ({
    kind: 'weight',
    weight,
    ranks: Number(choose(n, weight)),
    payloadBits: rankBits(n, weight),
    label: `weight ${weight}`,
  }));
  return [...weights, { kind: 'raw', payloadBits: n, label: 'raw', isUnused: maxRank === n }];
}

export function bitsCode(profile: BitsProfile): BitsCode {
  return codeOf(profile, {
    unitName: 'block',
    unitBytes: profile.n / 8,
    runClasses: profile.runHeaderBits.length,
    own: blockEntries(profile),
    headerLengths: bitsHeaderLengths(profile),
  });
}
