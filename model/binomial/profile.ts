// A profile is the stored form of a tuned code table.
import { z } from 'zod';
import { sum } from '../arithmetic.js';
import { DataError, quoted } from '../errors.js';
import { decodeSavedText } from '../saved-text.js';
import { MAX_BLOCK_BITS } from './methods.js';
import { type CodeTable, type Header, weightRow } from './table.js';

export const RUN_CLASSES = 12;
export const MAX_HEADER_BITS = 12;
export const MAX_XOR_DISTANCE = 4096;

function wholeNumber(min: number, max: number): z.ZodInt {
  return z.int(`must be a whole number from ${min} to ${max}`).min(min).max(max);
}

const headerBits = z.array(wholeNumber(1, MAX_HEADER_BITS), 'must be a list of header lengths');
const schema = z.strictObject({
  format: z.literal('binomix-profile'),
  version: z.literal(1, 'must be 1; a profile of a later version needs a later binomix'),
  n: wholeNumber(2, MAX_BLOCK_BITS),
  xorDistance: wholeNumber(0, MAX_XOR_DISTANCE),
  /** The header length of each run class, from 0. */
  runHeaderBits: headerBits,
  /** The header length of each weight, from 1 to n. */
  weightHeaderBits: headerBits,
});

export type Profile = z.infer<typeof schema>;

function badProfile(reason: string): DataError {
  // The reason may quote the file, which must not break the line or steer the terminal.
  return new DataError(`bad profile: ${reason.replace(/[\s\p{C}]+/gu, ' ')}`);
}

function describeIssue(issue: z.core.$ZodIssue): string {
  if (issue.code === 'unrecognized_keys') {
    return `unknown field ${quoted(issue.keys[0].slice(0, 40))}; remove it`;
  }
  const [field, index] = issue.path;
  if (field === undefined || field === 'format') {
    return 'it lacks "format": "binomix-profile"; make a profile with `binomix tune`';
  }
  const name = String(field);
  if (issue.input === undefined) return `the field ${quoted(name)} is missing; add it`;
  const inQuotes = typeof issue.input === 'string' && /^\d+$/.test(issue.input);
  const rule = inQuotes ? 'must be written without quotes' : issue.message;
  if (typeof index !== 'number') return `${name} ${rule}`;
  const symbol = name === 'runHeaderBits' ? `run class ${index}` : `weight ${index + 1}`;
  return `the entry for ${symbol} in ${name} ${rule}`;
}

export function checkProfile(candidate: unknown): Profile {
  const parsed = schema.safeParse(candidate, { reportInput: true });
  if (!parsed.success) throw badProfile(describeIssue(parsed.error.issues[0]));
  const { n, runHeaderBits, weightHeaderBits } = parsed.data;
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
  const kraftSum = sum([...runHeaderBits, ...weightHeaderBits].map((bits) => 2 ** -bits));
  if (kraftSum > 1) {
    throw badProfile(
      `no prefix code has headers this short (the sum of 2^-bits is ${kraftSum}, above 1); lengthen some`,
    );
  }
  return parsed.data;
}

/** JSON.parse counts characters, where an editor shows lines. */
function withLineNumber(message: string, text: string): string {
  return message.replace(
    /(?: in JSON)? at position (\d+).*/,
    (_, position: string) => ` on line ${text.slice(0, Number(position)).split(/\r\n?|\n/).length}`,
  );
}

/** Reads a profile file's content. */
export function parseProfile(saved: Uint8Array | string): Profile {
  const text = typeof saved === 'string' ? saved.replace(/^\uFEFF/, '') : decodeSavedText(saved);
  let candidate: unknown;
  try {
    candidate = JSON.parse(text);
  } catch (error) {
    // The parser quotes the file, which is no help if that is not text.
    const isText = !/[\0\uFFFD]/.test(text);
    const reason = isText ? withLineNumber((error as Error).message, text) : 'binary data';
    throw badProfile(`not JSON (${reason}); mend it, or make a new one with \`binomix tune\``);
  }
  return checkProfile(candidate);
}

/** The text of a profile file: one field a line. */
export function formatProfile(profile: Profile): string {
  const fields = Object.entries(checkProfile(profile)).map(
    ([name, value]) => `  "${name}": ${JSON.stringify(value).replaceAll(',', ', ')}`,
  );
  return `{\n${fields.join(',\n')}\n}\n`;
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
