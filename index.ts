// The public API. docs/host.md describes it; every other module may change between releases.
import * as fitter from './choose/fit/fit.js';
import type { FitOptions } from './choose/fit/options.js';
import * as generator from './gen/generate.js';
import {
  type Architecture,
  type CoreOptions as AnyCoreOptions,
  coreScheme,
} from './gen/options.js';
import type { Profile } from './model/binomial/profile.js';
import { type ByteSource, codeStream, codeWhole } from './model/bits/frame-coder.js';
import { suspectingPadding } from './model/bits/padding.js';
import { ContainerDecoder, ContainerEncoder } from './model/container/container.js';
import { containersOr } from './model/container/either.js';
import { limitedCoder } from './model/container/limits.js';
import { mostStatedBytes } from './model/container/stated-length.js';
import { parseCode } from './model/delimiter/code.js';
import { restoreIntegers, writeIntegers } from './model/delimiter/mapping/frames.js';
import type { Mapping as IntegerOptions } from './model/delimiter/mapping/mapping.js';
import { type IntegerHits, searchFrame } from './model/delimiter/search.js';
import { DataError, UsageError } from './model/errors.js';
import type { FittedProfile as Version2Profile } from './model/fitted/frame/profile.js';
import type { BitsProfile } from './model/fitted/kinds/bits/profile.js';
import type { SamplesProfile } from './model/fitted/kinds/samples/profile.js';
import type { Loss } from './model/fitted/packets/salvage.js';
import { schemeDecoder, schemeEncoder } from './model/schemes/coders.js';
import { isFitted } from './model/schemes/scheme.js';

export type { Method } from './model/binomial/methods.js';
export { fromBinomialNumber, rank, toBinomialNumber, unrank } from './model/binomial/numeration.js';
export type { CopiesProfile } from './model/fitted/kinds/copies/profile.js';
export type { GroupsProfile } from './model/fitted/kinds/groups/profile.js';
export type { PicturesProfile } from './model/fitted/kinds/pictures/profile.js';
export { formatProfile, parseProfile } from './model/schemes/saved-profile.js';
export type { ByteSource } from './model/bits/frame-coder.js';
export type { FitOptions, IntegerHits, IntegerOptions, Loss };
export type { BitsProfile, Profile, SamplesProfile, Version2Profile };
export { DataError, UsageError } from './model/errors.js';
export { compressText, type TextOptions } from './model/text/compress.js';
export { type Hit, type SearchResult, searchText } from './model/text/search.js';
export { tune, type TuneOptions, type Tuning } from './model/binomial/tuning/tune.js';

/** Stays these two kinds, so that code may take one for the other's opposite. Version2Profile has all. */
export type FittedProfile = BitsProfile | SamplesProfile;
export type AnyProfile = Profile | FittedProfile;
export type EveryProfile = Profile | Version2Profile;

export interface Fit<P extends Version2Profile = FittedProfile> extends fitter.Fit {
  profile: P;
  core: AnyCoreOptions & { profile: P };
}

/**
 * A core, as the command line describes one. `P` is its kind of profile: version 1 unless named, so
 * that code which reads such a profile's fields need not tell the versions apart.
 */
export interface CoreOptions<P extends EveryProfile = Profile> extends AnyCoreOptions {
  profile?: P;
  arch?: P extends Profile ? Exclude<Architecture, 'skip'> : Architecture;
}

/** The content of NAME.manifest.json. */
export interface Manifest<P extends EveryProfile = Profile> extends generator.Manifest {
  options: CoreOptions<P>;
}

export interface GeneratedCore<P extends EveryProfile = Profile> extends generator.GeneratedCore {
  manifest: Manifest<P>;
}

/** A method with its n (and k), or a profile. The default is be, with n = 32. */
export type BinomialOptions<P extends EveryProfile = Profile> = Pick<
  CoreOptions<P>,
  'method' | 'n' | 'k' | 'profile'
>;

/** With a version-2 profile, `packet` gives packets in place of a bare frame. */
export type FrameOptions<P extends EveryProfile = AnyProfile> = BinomialOptions<P> &
  Pick<CoreOptions, 'packet'>;

export interface DecompressOptions {
  /** Refuses an input that holds more than this; a few bytes of runs can stand for megabytes. */
  maxBytes?: number;
}

export interface SalvageOptions extends FrameOptions<EveryProfile>, DecompressOptions {
  /** The byte to write in place of each lost packet's data, so that time and rows stay in step. */
  fill?: number;
}

/** With `profile` and `packet`, the source is a core's packets. */
export interface StreamOptions extends SalvageOptions {
  /** Salvages: the stream gives every intact packet's data, and this is told of everything else. */
  onLoss?: (loss: Loss) => void;
  /** Without `onLoss`, is told the number of a first packet that is not packet 0. */
  onLateStart?: (sequence: number) => void;
}

/**
 * Fits a version-2 profile to typical data, each file one frame. It runs no tool. Where the options
 * ask for groups, pictures or copies, name that kind of profile as `P`, or Version2Profile.
 */
export function fit<P extends Version2Profile = FittedProfile>(
  files: Uint8Array | readonly Uint8Array[],
  options?: FitOptions,
): Fit<P> {
  return fitter.fit(files, options) as Fit<P>;
}

/** Generates a core's whole folder. Equal options give equal bytes. */
export function generate(options?: CoreOptions): GeneratedCore;
export function generate(options?: CoreOptions<AnyProfile>): GeneratedCore<AnyProfile>;
export function generate(options?: CoreOptions<EveryProfile>): GeneratedCore<EveryProfile>;
export function generate(options?: AnyCoreOptions): generator.GeneratedCore {
  return generator.generate(options);
}

/** Makes a container, which holds all that `decompress` needs, and a CRC. */
export function compress(
  data: Uint8Array,
  options: BinomialOptions<EveryProfile> = {},
): Uint8Array {
  return codeWhole(new ContainerEncoder(coreScheme(options)), data);
}

/** Restores what `compress` or `compressText` was given. Containers may be joined and padded. */
export function decompress(container: Uint8Array, options: DecompressOptions = {}): Uint8Array {
  const limits = { maxBytes: options.maxBytes, statedBytes: mostStatedBytes([container]) };
  return codeWhole(new ContainerDecoder(limits), container);
}

/** `compress` in constant memory. */
export function compressStream(
  source: ByteSource,
  options: BinomialOptions<EveryProfile> = {},
): AsyncIterable<Uint8Array> {
  return codeStream(new ContainerEncoder(coreScheme(options)), source);
}

/**
 * `decompress`, piece by piece. A container's damage may show only at its end, after pieces that
 * were wrong. A packet's data comes only once it has passed its CRC.
 */
export function decompressStream(
  source: ByteSource,
  options: StreamOptions = {},
): AsyncIterable<Uint8Array> {
  const { maxBytes, packet, onLoss, fill } = options;
  if (fill !== undefined && !onLoss) throw new UsageError('fill needs the option onLoss');
  if (onLoss && packet === undefined) throw new UsageError('onLoss needs the option packet');
  const containers = new ContainerDecoder({ maxBytes });
  if (packet === undefined) return codeStream(containers, source);
  const decoder = schemeDecoder(coreScheme(options), options);
  const packets = limitedCoder(decoder, 'the input', { maxBytes, cure: 'raise maxBytes' });
  // Given these same options, compressStream still makes a container.
  return codeStream(onLoss ? packets : containersOr(containers, packets), source);
}

/** The bytes that the encoder core with these options emits. */
export function encodeFrame(
  data: Uint8Array,
  options: FrameOptions<EveryProfile> = {},
): Uint8Array {
  return codeWhole(schemeEncoder(coreScheme(options)), data);
}

/**
 * Throws a DataError where the decoder core flags the frame. Unlike a core, it also takes version-2
 * frames one after another, and checks the numbers of packets.
 */
export function decodeFrame(
  frame: Uint8Array,
  options: FrameOptions<EveryProfile> & DecompressOptions = {},
): Uint8Array {
  const scheme = coreScheme(options);
  const decoder = limitedCoder(schemeDecoder(scheme, { joined: true }), 'the frame', options);
  const decode = (): Uint8Array => codeWhole(decoder, frame);
  return isFitted(scheme) ? decode() : suspectingPadding(frame, decode);
}

/** The data of every intact packet, and what was wrong with the rest. */
export function salvagePackets(
  packets: Uint8Array,
  options: SalvageOptions,
): { data: Uint8Array; losses: Loss[] } {
  if (options.packet === undefined) throw new UsageError('salvagePackets needs the option packet');
  const losses: Loss[] = [];
  const decoder = schemeDecoder(coreScheme(options), {
    fill: options.fill,
    onLoss: (loss) => losses.push(loss),
  });
  return { data: codeWhole(limitedCoder(decoder, 'the input', options), packets), losses };
}

/** One frame of an integer code, such as D2 or R2-inf. */
export function encodeIntegers(
  values: ArrayLike<number | bigint>,
  code: string,
  options: IntegerOptions = {},
): Uint8Array {
  return writeIntegers(parseCode(code), values, options);
}

/** Throws a DataError for a malformed frame, and for a value that a number cannot hold exactly. */
export function decodeIntegers(
  frame: Uint8Array,
  code: string,
  options: IntegerOptions = {},
): Uint32Array | Float64Array {
  const values = restoreIntegers(parseCode(code), frame, options);
  if (values instanceof Uint32Array || values instanceof Float64Array) return values;
  throw new DataError('the frame holds a value from 2^53 on; read it with decodeBigIntegers');
}

/** Finds a value in a frame that was made with neither `delta` nor `signed`, without decoding it. */
export function searchIntegers(frame: Uint8Array, code: string, value: number): IntegerHits {
  return searchFrame(parseCode(code), frame, value);
}

/** `decodeIntegers` for values of up to 64 bits. */
export function decodeBigIntegers(
  frame: Uint8Array,
  code: string,
  options: IntegerOptions = {},
): BigInt64Array | BigUint64Array {
  const values = restoreIntegers(parseCode(code), frame, options);
  const exact = new (options.signed ? BigInt64Array : BigUint64Array)(values.length);
  values.forEach((value, index) => (exact[index] = BigInt(value)));
  return exact;
}
