// The kinds of data that a version-2 profile can be for. docs/architecture.md says how to add one.
import { badProfile, PROFILE_FORMAT } from '../bits/profile-fields.js';
import type { FittedCode } from './frame/code.js';
import { CodewordQueue, type UnitDecoder, type UnitEncoder } from './frame/fast-codewords.js';
import type { DataLayout, KindFit } from './frame/fitting.js';
import { FrameReader, FrameWriter } from './frame/plain-codewords.js';
import type { FittedProfile, KindName, ProfileOfKind, Put, Take } from './frame/profile.js';
import { BITS } from './kinds/bits/bits.js';
import { COPIES } from './kinds/copies/copies.js';
import { GROUPS } from './kinds/groups/groups.js';
import { PICTURES } from './kinds/pictures/pictures.js';
import { SAMPLES } from './kinds/samples/samples.js';

export interface Kind<Profile extends FittedProfile = FittedProfile> {
  /** The first byte of its packed profile. Containers hold it, so it never changes. */
  number: number;
  /** Throws a DataError that names the field at fault. */
  check(candidate: unknown): Profile;
  /** All but the header lengths, which follow. */
  pack(profile: Profile, put: Put): void;
  /** The fields of a packed profile, the header lengths too, still unchecked. */
  unpack(take: Take): object;
  /** For people, with the code's name before the first comma: "samples, s16le, 2 channels". */
  describe(profile: Profile): string;
  /** What the profile knows of its data. */
  layout(profile: Profile): DataLayout;

  headerLengths(profile: Profile): number[];
  code(profile: Profile): FittedCode<Profile>;

  /** The plain coders are written to be read. All others are held against them. */
  writePlain(code: FittedCode<Profile>, data: Uint8Array, frame: FrameWriter): void;
  readPlain(code: FittedCode<Profile>, frame: FrameReader): Uint8Array;
  encoder(code: FittedCode<Profile>, codewords: CodewordQueue): UnitEncoder;
  decoder(code: FittedCode<Profile>): UnitDecoder;

  /** Data that takes every path of the code, for a simulation that was given no file. */
  madeUp(profile: Profile, seed: number, bytes: number): { label: string; data: Uint8Array };
  fit: KindFit<Profile>;
}

export const KINDS: { [Name in KindName]: Kind<ProfileOfKind[Name]> } = {
  bits: BITS,
  samples: SAMPLES,
  groups: GROUPS,
  pictures: PICTURES,
  copies: COPIES,
};

export const KIND_NAMES = Object.keys(KINDS) as KindName[];

export function kindOf({ kind }: { kind: KindName }): Kind {
  return KINDS[kind];
}

export function checkFittedProfile(candidate: unknown): FittedProfile {
  const { format, kind } = (candidate ?? {}) as { format?: unknown; kind?: unknown };
  const name = KIND_NAMES.find((each) => each === kind);
  if (!name && kind !== undefined && format === PROFILE_FORMAT) {
    const names = KIND_NAMES.map((each) => `"${each}"`);
    throw badProfile(`kind must be ${names.slice(0, -1).join(', ')} or ${names.at(-1)}`);
  }
  // Any kind's check names a wrong format or a missing field.
  return KINDS[name ?? KIND_NAMES[0]].check(candidate);
}

export function fittedCode<Profile extends FittedProfile>(given: Profile): FittedCode<Profile> {
  const profile = checkFittedProfile(given);
  return kindOf(profile).code(profile) as FittedCode<Profile>;
}

export function describeFitted(profile: FittedProfile): string {
  return kindOf(profile).describe(profile);
}
