// A profile is the stored form of a tuned code table.
import { z } from 'zod';
import { sum } from '../arithmetic.js';
import { DataError } from '../errors.js';
import { decodeSavedText } from '../saved-text.js';
import { MAX_BLOCK_BITS } from './methods.js';
import { type CodeTable, type Header, weightRow } from './table.js';

export const RUN_CLASSES = 12;
export const MAX_HEADER_BITS = 12;
export const MAX_XOR_DISTANCE = 4096;

const headerBits = z.int().min(1).max(MAX_HEADER_BITS);
const schema = z.strictObject({
  format: z.literal('binomix-profile'),
  version: z.literal(1, 'this binomix reads version 1; a later one may read this profile'),
  n: z.int().min(2).max(MAX_BLOCK_BITS),
  xorDistance: z.int().min(0).max(MAX_XOR_DISTANCE),
  /** The header length of each run class, from 0. */
  runHeaderBits: z.array(headerBits).length(RUN_CLASSES),
  /** The header length of each weight, from 1 to n. */
  weightHeaderBits: z.array(headerBits),
});

export type Profile = z.infer<typeof schema>;

export function checkProfile(candidate: unknown): Profile {
  const parsed = schema.safeParse(candidate);
  if (!parsed.success) {
    const [{ path, message }] = parsed.error.issues;
    throw new DataError(`bad profile: ${[path.join('.'), message].filter(Boolean).join(': ')}`);
  }
  const { n, runHeaderBits, weightHeaderBits } = parsed.data;
  if (weightHeaderBits.length !== n) {
    throw new DataError(
      `bad profile: weightHeaderBits has ${weightHeaderBits.length} entries; n = ${n} needs one for each weight from 1 to ${n}`,
    );
  }
  const kraftSum = sum([...runHeaderBits, ...weightHeaderBits].map((bits) => 2 ** -bits));
  if (kraftSum > 1) {
    throw new DataError(
      `bad profile: no prefix code has headers this short (the sum of 2^-bits is ${kraftSum}, above 1); lengthen some`,
    );
  }
  return parsed.data;
}

/** Reads a profile file's content. */
export function parseProfile(saved: Uint8Array | string): Profile {
  const text = typeof saved === 'string' ? saved.replace(/^\uFEFF/, '') : decodeSavedText(saved);
  let candidate: unknown;
  try {
    candidate = JSON.parse(text);
  } catch (error) {
    const reason = (error as Error).message.replace(/[\s\p{C}]+/gu, ' ');
    throw new DataError(`bad profile: not JSON (${reason})`);
  }
  return checkProfile(candidate);
}

/** The canonical prefix code: counting up, shorter words first, equal lengths in symbol order. */
function canonicalCode(lengths: number[]): Header[] {
  const headers = lengths.map((bits) => ({ value: 0, bits }));
  let next = 0;
  let nextBits = 0;
  for (const header of headers.toSorted((a, b) => a.bits - b.bits)) {
    header.value = next << (header.bits - nextBits);
    next = header.value + 1;
    nextBits = header.bits;
  }
  return headers;
}

export function profileTable(profile: Profile): CodeTable {
  const { n, xorDistance, runHeaderBits, weightHeaderBits } = checkProfile(profile);
  const headers = canonicalCode([...runHeaderBits, ...weightHeaderBits]);
  const rows = headers
    .slice(RUN_CLASSES)
    .map((header, index) => weightRow(n, index + 1, header, 'rank'));
  return { n, rows, runHeaders: headers.slice(0, RUN_CLASSES), xorDistance };
}
