// A version-2 profile in a few dozen bytes, as containers store it. docs/formats.md has the layout.
import { span } from '../arithmetic.js';
import { badProfile, PROFILE_FORMAT } from '../bits/profile-fields.js';
import { BitReader, BitWriter } from '../bits/streams.js';
import { type FittedProfile, PACKED_LENGTH_BITS, type Put, type Take } from './frame/profile.js';
import { checkFittedProfile, KIND_NAMES, kindOf, KINDS } from './kind.js';

export function packProfile(profile: FittedProfile): Uint8Array {
  const packed = new BitWriter();
  const put: Put = (values, bits) =>
    values.forEach((value) => packed.write(value & (2 ** bits - 1), bits));
  const kind = kindOf(profile);
  put([kind.number], 8);
  kind.pack(profile, put);
  put(kind.headerLengths(profile), PACKED_LENGTH_BITS);
  packed.padToByte();
  return packed.takeBytes();
}

export function unpackProfile(bytes: Uint8Array): FittedProfile {
  const packed = new BitReader(bytes);
  const take: Take = (count, bits) => span(1, count).map(() => packed.read(bits));
  const [number] = take(1, 8);
  const kind = KIND_NAMES.find((name) => KINDS[name].number === number);
  if (!kind)
    throw badProfile(`its kind, number ${number}, is unknown; a later release may read it`);
  const fields = KINDS[kind].unpack(take);
  if (packed.remaining < 0 || packed.remaining >= 8) throw badProfile('it has the wrong length');
  return checkFittedProfile({ format: PROFILE_FORMAT, version: 2, kind, ...fields });
}
