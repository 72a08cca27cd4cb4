// The stored form of a code fitted to samples.
import { z } from 'zod';
import {
  badProfile,
  checkFields,
  requirePrefixCode,
  wholeNumber,
} from '../../../bits/profile-fields.js';
import { SAMPLE_FORMATS, sampleLayout } from '../../../bits/sample-format.js';
import {
  checkRunClasses,
  headerLength,
  headerList,
  identity,
  PACKED_LENGTH_BITS,
  type Put,
  requireEntries,
  type Take,
} from '../../frame/profile.js';

export const MIN_OFFSET = -7;

export const MAX_OFFSET = 6;

export const MAX_COEFFICIENT = 31;

export const MAX_LEVEL_SHIFT = 4;

/** The most channels that are coded a sample at a time. The group code takes more. */
export const MAX_SINGLE_CHANNELS = 64;

export const PREDICTOR_FIELDS = {
  sampleFormat: z.enum(SAMPLE_FORMATS, `must be one of ${SAMPLE_FORMATS.join(', ')}`),
  /** The weights of the last three steps, newest first, in eighths. */
  coefficients: z
    .array(wholeNumber(-MAX_COEFFICIENT, MAX_COEFFICIENT), 'must be a list of three numbers')
    .length(3),
};

const samplesSchema = z.strictObject({
  ...identity('samples'),
  sampleFormat: PREDICTOR_FIELDS.sampleFormat,
  channels: wholeNumber(1, MAX_SINGLE_CHANNELS),
  /** The low bits that are expected to be zero. */
  zeroBits: wholeNumber(0, 31),
  coefficients: PREDICTOR_FIELDS.coefficients,
  /** The level follows about the last 2^levelShift bit lengths. */
  levelShift: wholeNumber(1, MAX_LEVEL_SHIFT),
  /** Empty where idle channels are coded like any other. */
  runHeaderBits: headerList,
  /** The header length of each offset, from MIN_OFFSET to MAX_OFFSET. */
  offsetHeaderBits: headerList,
  /** The header lengths of the escapes: lower, then higher. */
  escapeHeaderBits: headerList,
  /** For a sample whose low bits are not zero; left out where zeroBits is 0. */
  rawHeaderBits: headerLength.optional(),
  endHeaderBits: headerLength,
});

export type SamplesProfile = z.infer<typeof samplesSchema> & {
  n?: undefined;
  xorDistance?: undefined;
  weightHeaderBits?: undefined;
};

declare module '../../frame/profile.js' {
  interface ProfileOfKind {
    samples: SamplesProfile;
  }
}

export function checkSamplesProfile(candidate: unknown): SamplesProfile {
  const profile = checkFields(samplesSchema, candidate);
  const { sampleFormat, zeroBits, runHeaderBits, offsetHeaderBits, escapeHeaderBits } = profile;
  const { rawHeaderBits, endHeaderBits } = profile;
  const mostZeroBits = 8 * sampleLayout(sampleFormat).bytes - 1;
  if (zeroBits > mostZeroBits) {
    throw badProfile(`zeroBits must be from 0 to ${mostZeroBits} for ${sampleFormat}`);
  }
  if (zeroBits > 0 !== (rawHeaderBits !== undefined)) {
    throw badProfile('rawHeaderBits is needed where zeroBits is above 0, and only there');
  }
  if (runHeaderBits.length > 0) checkRunClasses(runHeaderBits);
  const offsets = MAX_OFFSET - MIN_OFFSET + 1;
  const range = `one for each offset from ${MIN_OFFSET} to ${MAX_OFFSET}`;
  requireEntries('offsetHeaderBits', offsetHeaderBits, offsets, range);
  requireEntries('escapeHeaderBits', escapeHeaderBits, 2, 'for lower and for higher');
  // A decoder core looks at an escape's bit length with its header, and must not look past the end.
  if (endHeaderBits < Math.max(...escapeHeaderBits)) {
    throw badProfile('endHeaderBits must be at least as large as each of escapeHeaderBits');
  }
  const raw: Record<string, number> = rawHeaderBits ? { rawHeaderBits } : {};
  requirePrefixCode({ runHeaderBits, offsetHeaderBits, escapeHeaderBits, ...raw, endHeaderBits });
  return profile;
}

export function packSamples(profile: SamplesProfile, put: Put): void {
  const { runHeaderBits, sampleFormat, channels, zeroBits, levelShift, coefficients } = profile;
  const format = SAMPLE_FORMATS.indexOf(sampleFormat);
  put([runHeaderBits.length, format, channels, zeroBits, levelShift, ...coefficients], 8);
}

export function unpackSamples(take: Take): object {
  const [runClasses, format, channels, zeroBits, levelShift, ...coefficients] = take(8, 8);
  return {
    sampleFormat: SAMPLE_FORMATS[format],
    channels,
    zeroBits,
    levelShift,
    coefficients: [...Int8Array.from(coefficients)],
    runHeaderBits: take(runClasses, PACKED_LENGTH_BITS),
    offsetHeaderBits: take(MAX_OFFSET - MIN_OFFSET + 1, PACKED_LENGTH_BITS),
    escapeHeaderBits: take(2, PACKED_LENGTH_BITS),
    ...(zeroBits > 0 && { rawHeaderBits: take(1, PACKED_LENGTH_BITS)[0] }),
    endHeaderBits: take(1, PACKED_LENGTH_BITS)[0],
  };
}
