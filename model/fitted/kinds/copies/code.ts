// The symbols of the code with copies, and what an event is. docs/formats/copies.md has the rules.
import { span } from '../../../arithmetic.js';
import { codeOf, type Entry, type FittedCode } from '../../frame/code.js';
import { blockEntries } from '../bits/code.js';
import { type CopiesProfile, REPEAT_CLASSES } from './profile.js';

declare module '../../frame/code.js' {
  interface Meanings {
    /** Copies the shortest match, from `units` events back plus the payload. */
    distance: { runClass: number; units: number };
    /** Copies `units` events plus the payload, from the latest distance. The last class has none. */
    repeat: { runClass: number; units: number };
  }
}

export type CopiesCode = FittedCode<CopiesProfile>;

/** A run of so many blocks or more is an event by itself. A shorter one joins the block after it. */
export const LONG_RUN = 128;

/** What the last class of a repeat stands for. */
export const FULL_REPEAT = 2 ** (REPEAT_CLASSES - 1);

export function copiesHeaderLengths(profile: CopiesProfile): number[] {
  return [
    ...profile.runHeaderBits,
    ...profile.weightHeaderBits,
    profile.rawHeaderBits,
    ...profile.distanceHeaderBits,
    ...profile.repeatHeaderBits,
    profile.endHeaderBits,
  ];
}

function classEntry(kind: 'distance' | 'repeat', runClass: number, leastUnits: number): Entry {
  const units = 2 ** runClass;
  const payloadBits = kind === 'repeat' && units === FULL_REPEAT ? 0 : runClass;
  const label = `a ${kind} of ${units}${payloadBits > 0 ? ` to ${2 * units - 1}` : ''}`;
  return { kind, runClass, units, payloadBits, label, leastUnits };
}

export function copiesCode(profile: CopiesProfile): CopiesCode {
  const { n, window, matchLengths, runHeaderBits } = profile;
  return codeOf(profile, {
    unitName: 'block',
    unitBytes: n / 8,
    runClasses: runHeaderBits.length,
    own: [
      ...blockEntries(profile),
      ...span(0, Math.log2(window) - 1).map((at) => classEntry('distance', at, matchLengths[0])),
      ...span(0, REPEAT_CLASSES - 1).map((at) => classEntry('repeat', at, 2 ** at)),
    ],
    headerLengths: copiesHeaderLengths(profile),
  });
}
