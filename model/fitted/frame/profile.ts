// What the version-2 profiles of all kinds share.
import { z } from 'zod';
import {
  badProfile,
  headerLengths,
  PROFILE_FORMAT,
  wholeNumber,
} from '../../bits/profile-fields.js';

/** Each kind's profile.ts adds its line. The compiler then asks for that kind in both kind.ts. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface ProfileOfKind {}

export type KindName = keyof ProfileOfKind;
export type FittedProfile = ProfileOfKind[KindName];

export const MAX_HEADER_BITS = 8;

/** With the fewest classes, the longest run still outlasts any beat, and any round of channels. */
export const MIN_RUN_CLASSES = 7;

export const MAX_RUN_CLASSES = 13;

export const headerLength = wholeNumber(1, MAX_HEADER_BITS);
export const headerList = headerLengths(MAX_HEADER_BITS);

interface Identity<Name extends string> {
  format: z.ZodLiteral<typeof PROFILE_FORMAT>;
  version: z.ZodLiteral<2>;
  kind: z.ZodLiteral<Name>;
}

/** The fields that every profile starts with. */
export function identity<Name extends string>(kind: Name): Identity<Name> {
  return { format: z.literal(PROFILE_FORMAT), version: z.literal(2), kind: z.literal(kind) };
}

export function requireEntries(field: string, list: number[], count: number, reason: string): void {
  if (list.length !== count) {
    throw badProfile(`${field} has ${list.length} entries; it needs ${count}, ${reason}`);
  }
}

export function checkRunClasses({ length }: number[]): void {
  if (length >= MIN_RUN_CLASSES && length <= MAX_RUN_CLASSES) return;
  throw badProfile(
    `runHeaderBits has ${length} entries; it needs ${MIN_RUN_CLASSES} to ${MAX_RUN_CLASSES}, one for each run class`,
  );
}

/** Adds values of so many bits each to a packed profile, or takes so many from it. */
export type Put = (values: number[], bits: number) => void;
export type Take = (count: number, bits: number) => number[];

/** A packed profile ends with the length of each symbol's header, in so many bits. */
export const PACKED_LENGTH_BITS = 4;
