// A version-1 profile is the stored form of a tuned code table.
import { z } from 'zod';
import { canonicalCode } from '../bits/prefix-code.js';
import {
  badProfile,
  checkFields,
  headerLengths,
  PROFILE_FORMAT,
  requirePrefixCode,
  wholeNumber,
} from '../bits/profile-fields.js';
import { MAX_BLOCK_BITS } from './methods.js';
import { type CodeTable, weightRow } from './table.js';

export const RUN_CLASSES = 12;
export const MAX_HEADER_BITS = 12;
export const MAX_XOR_DISTANCE = 4096;

const headerBits = headerLengths(MAX_HEADER_BITS);
const schema = z.strictObject({
  format: z.literal(PROFILE_FORMAT),
  version: z.literal(1, 'must be 1 or 2; a profile of a later version needs a later binomix'),
  n: wholeNumber(2, MAX_BLOCK_BITS),
  xorDistance: wholeNumber(0, MAX_XOR_DISTANCE),
  /** The header length of each run class, from 0. */
  runHeaderBits: headerBits,
  /** The header length of each weight, from 1 to n. */
  weightHeaderBits: headerBits,
});

export type Profile = z.infer<typeof schema>;

export function checkTunedProfile(candidate: unknown): Profile {
  const profile = checkFields(schema, candidate);
  const { n, runHeaderBits, weightHeaderBits } = profile;
  if (runHeaderBits.length !== RUN_CLASSES) {
    throw badProfile(
      `runHeaderBits has ${runHeaderBits.length} entries; it needs one for each of the ${RUN_CLASSES} run classes`,
    );
  }
  if (weightHeaderBits.length !== n) {
    throw badProfile(
      `weightHeaderBits has ${weightHeaderBits.length} entries; n = ${n} needs one for each weight from 1 to ${n}`,
    );
  }
  requirePrefixCode({ runHeaderBits, weightHeaderBits });
  return profile;
}

export function profileTable(profile: Profile): CodeTable {
  const { n, xorDistance, runHeaderBits, weightHeaderBits } = checkTunedProfile(profile);
  const headers = canonicalCode([...runHeaderBits, ...weightHeaderBits]);
  const rows = headers
    .slice(RUN_CLASSES)
    .map((header, index) => weightRow(n, index + 1, header, 'rank'));
  return { n, rows, runHeaders: headers.slice(0, RUN_CLASSES), xorDistance };
}
