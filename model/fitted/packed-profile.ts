// A version-2 profile in a few dozen bytes, as containers store it. docs/formats.md has the layout.
import { span } from '../arithmetic.js';
import { BitReader, BitWriter } from '../bits/streams.js';
import { badProfile, PROFILE_FORMAT } from '../bits/profile-fields.js';
import { headerLengthsOf } from './frame/code.js';
import {
  checkFittedProfile,
  type FittedProfile,
  MAX_OFFSET,
  MAX_TAPS,
  MIN_OFFSET,
} from './profile.js';
import { SAMPLE_FORMATS } from '../bits/sample-format.js';

const KINDS = ['bits', 'samples'] as const;
const TAP_BITS = 16;
const LENGTH_BITS = 4;

export function packProfile(profile: FittedProfile): Uint8Array {
  const packed = new BitWriter();
  const put = (values: number[], bits: number): void =>
    values.forEach((value) => packed.write(value & (2 ** bits - 1), bits));
  put([KINDS.indexOf(profile.kind), profile.runHeaderBits.length], 8);
  if (profile.kind === 'bits') {
    put([profile.n, profile.maxRank, profile.taps.length], 8);
    put(profile.taps, TAP_BITS);
    put(profile.guesses, 1);
  } else {
    const { sampleFormat, channels, zeroBits, levelShift, coefficients } = profile;
    put([SAMPLE_FORMATS.indexOf(sampleFormat), channels, zeroBits, levelShift, ...coefficients], 8);
  }
  put(headerLengthsOf(profile), LENGTH_BITS);
  packed.padToByte();
  return packed.takeBytes();
}

type Take = (count: number, bits: number) => number[];

function bitsFields(take: Take, runClasses: number): object {
  const [n, maxRank, tapCount] = take(3, 8);
  return {
    n,
    maxRank,
    taps: take(tapCount, TAP_BITS),
    guesses: take(2 ** Math.min(tapCount, MAX_TAPS), 1),
    runHeaderBits: take(runClasses, LENGTH_BITS),
    weightHeaderBits: take(maxRank, LENGTH_BITS),
    rawHeaderBits: take(1, LENGTH_BITS)[0],
  };
}

function samplesFields(take: Take, runClasses: number): object {
  const [format, channels, zeroBits, levelShift, ...coefficients] = take(7, 8);
  return {
    sampleFormat: SAMPLE_FORMATS[format],
    channels,
    zeroBits,
    levelShift,
    coefficients: [...Int8Array.from(coefficients)],
    runHeaderBits: take(runClasses, LENGTH_BITS),
    offsetHeaderBits: take(MAX_OFFSET - MIN_OFFSET + 1, LENGTH_BITS),
    escapeHeaderBits: take(2, LENGTH_BITS),
    ...(zeroBits > 0 && { rawHeaderBits: take(1, LENGTH_BITS)[0] }),
  };
}

export function unpackProfile(bytes: Uint8Array): FittedProfile {
  const packed = new BitReader(bytes);
  const take: Take = (count, bits) => span(1, count).map(() => packed.read(bits));
  const [kindIndex, runClasses] = take(2, 8);
  const kind = KINDS.at(kindIndex);
  const fields = (kind === 'samples' ? samplesFields : bitsFields)(take, runClasses);
  const [endHeaderBits] = take(1, LENGTH_BITS);
  if (packed.remaining < 0 || packed.remaining >= 8) throw badProfile('it has the wrong length');
  return checkFittedProfile({ format: PROFILE_FORMAT, version: 2, kind, ...fields, endHeaderBits });
}
