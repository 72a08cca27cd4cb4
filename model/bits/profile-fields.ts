// Checks on a profile's fields, with messages for someone who edits the file by hand.
import { z } from 'zod';
import { sum } from '../arithmetic.js';
import { DataError, quoted } from '../errors.js';

export const PROFILE_FORMAT = 'binomix-profile';

export function wholeNumber(min: number, max: number): z.ZodInt {
  return z.int(`must be a whole number from ${min} to ${max}`).min(min).max(max);
}

export function headerLengths(maxBits: number): z.ZodArray<z.ZodInt> {
  return z.array(wholeNumber(1, maxBits), 'must be a list of header lengths');
}

export function badProfile(reason: string): DataError {
  // The reason may quote the file, which must not break the line or steer the terminal.
  return new DataError(`bad profile: ${reason.replace(/[\s\p{C}]+/gu, ' ')}`);
}

const ENTRY_NAMES: Record<string, (index: number) => string> = {
  runHeaderBits: (index) => `the entry for run class ${index}`,
  weightHeaderBits: (index) => `the entry for weight ${index + 1}`,
};

function describeIssue(issue: z.core.$ZodIssue): string {
  if (issue.code === 'unrecognized_keys') {
    return `unknown field ${quoted(issue.keys[0].slice(0, 40))}; remove it`;
  }
  const [field, index] = issue.path;
  if (field === undefined || field === 'format') {
    return `it lacks "format": "${PROFILE_FORMAT}"; make a profile with \`binomix tune\` or \`binomix fit\``;
  }
  const name = String(field);
  if (issue.input === undefined) return `the field ${quoted(name)} is missing; add it`;
  const inQuotes = typeof issue.input === 'string' && /^\d+$/.test(issue.input);
  const wantsNumber = issue.code === 'invalid_type' || name === 'version' || name === 'n';
  const rule = inQuotes && wantsNumber ? 'must be written without quotes' : issue.message;
  if (typeof index !== 'number') return `${name} ${rule}`;
  return `${ENTRY_NAMES[name]?.(index) ?? `entry ${index + 1}`} in ${name} ${rule}`;
}

export function checkFields<Fields>(schema: z.ZodType<Fields>, candidate: unknown): Fields {
  const parsed = schema.safeParse(candidate, { reportInput: true });
  if (!parsed.success) throw badProfile(describeIssue(parsed.error.issues[0]));
  return parsed.data;
}

/** `fields` holds the lengths of all headers, by the name of their field. */
export function requirePrefixCode(fields: Record<string, number | number[]>): void {
  const lengths = Object.values(fields).flat();
  const kraftSum = sum(lengths.map((bits) => 2 ** -bits));
  if (kraftSum > 1) {
    throw badProfile(
      `no prefix code has headers this short (the sum of 2^-bits is ${kraftSum}, above 1); lengthen some in ${Object.keys(fields).join(', ')}`,
    );
  }
}
