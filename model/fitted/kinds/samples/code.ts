// The symbols of the code for samples. A raw payload is a sample's whole miss, then its low bits.
import { bitsToHold, span } from '../../../arithmetic.js';
import { sampleLayout } from '../../../bits/sample-format.js';
import { codeOf, type Entry, type FittedCode } from '../../frame/code.js';
import type { PredictorPlan } from './coders/predictor.js';
import { MAX_OFFSET, MIN_OFFSET, type SamplesProfile } from './profile.js';

declare module '../../frame/code.js' {
  interface Meanings {
    /** The payload is the bits of a miss below its leading one, and its length varies. */
    offset: { offset: number };
    /** The same, after the miss's bit length. */
    escape: { side: 'lower' | 'higher' };
  }
}

export type SamplesCode = FittedCode<SamplesProfile>;

/** The width of a sample without its zero bits, and so of a step and of a miss. */
export function missBits({ sampleFormat, zeroBits }: SamplesProfile): number {
  return 8 * sampleLayout(sampleFormat).bytes - zeroBits;
}

export function predictorPlan(profile: SamplesProfile): PredictorPlan {
  const { channels, coefficients } = profile;
  return { channels, missBits: missBits(profile), coefficients };
}

/** The width of the bit length that follows an escape. */
export function escapeBits(profile: SamplesProfile): number {
  return bitsToHold(missBits(profile));
}

export function samplesHeaderLengths(profile: SamplesProfile): number[] {
  const { runHeaderBits, offsetHeaderBits, escapeHeaderBits, rawHeaderBits } = profile;
  const raw = rawHeaderBits ? [rawHeaderBits] : [];
  return [
    ...runHeaderBits,
    ...offsetHeaderBits,
    ...escapeHeaderBits,
    ...raw,
    profile.endHeaderBits,
  ];
}

export function samplesCode(profile: SamplesProfile): SamplesCode {
  const unitBytes = sampleLayout(profile.sampleFormat).bytes;
  const payloadBits = missBits(profile) - 1;
  const offsets = span(MIN_OFFSET, MAX_OFFSET).map((offset): Entry => ({
    kind: 'offset',
    offset,
    payloadBits,
    label: `offset ${offset}`,
  }));
  const escapes = (['lower', 'higher'] as const).map((side): Entry => ({
    kind: 'escape',
    side,
    payloadBits: escapeBits(profile) + payloadBits,
    label: `escape, ${side}`,
  }));
  const raw: Entry = { kind: 'raw', payloadBits: 8 * unitBytes, label: 'raw' };
  return codeOf(profile, {
    unitName: 'sample',
    unitBytes,
    runClasses: profile.runHeaderBits.length,
    own: [...offsets, ...escapes, ...(profile.rawHeaderBits ? [raw] : [])],
    headerLengths: samplesHeaderLengths(profile),
  });
}
