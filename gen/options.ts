import type { Method } from '../model/binomial/methods.js';
import type { BinomialScheme } from '../model/binomial/scheme.js';
import { UsageError } from '../model/errors.js';
import { checkPacketBytes } from '../model/fitted/packets/size.js';
import type { FittedScheme } from '../model/fitted/scheme.js';
import type { AnyProfile } from '../model/schemes/saved-profile.js';
import type { Scheme } from '../model/schemes/scheme.js';
import type { Wrapper } from './wrappers.js';

export const ARCHITECTURES = ['parallel', 'serial', 'skip'] as const;
export type Architecture = (typeof ARCHITECTURES)[number];

export const MAX_BUS_BYTES = 32;

/** A core, as the command line describes one. Whatever is left out takes its default. */
export interface CoreOptions {
  method?: Method;
  n?: number;
  k?: number;
  profile?: AnyProfile;
  code?: string;
  valueBits?: number;
  /** For an integer code: codes the differences of the values. */
  delta?: boolean;
  /** For an integer code: values are in two's complement, and with `delta` they may fall. */
  signed?: boolean;
  lanes?: number;
  name?: string;
  /** Also writes the stream cores as modules of these frameworks. */
  wrap?: Wrapper[];
  arch?: Architecture;
  dataBytes?: number;
  codeBytes?: number;
  /** Wraps every so many bytes of data in a packet. For a version-2 profile. */
  packet?: number;
  /** The two stream cores take `rst_n`, active low, in place of `rst`. */
  resetLow?: boolean;
  /** The kept bytes are the data whatever tkeep is, where an irregular one would flag the frame. */
  anyKeep?: boolean;
  /** With `packet`: the encoder never stalls its source, and loses whole packets when its FIFO is full. */
  live?: boolean;
  /** The bytes of code in the encoder's FIFO, with `live` or `twoClocks`. */
  fifo?: number;
  /** The encoder's output has a clock and a reset of its own. For a version-2 profile. */
  twoClocks?: boolean;
  /** For pictures of `height` rows: the data side is AXI4-Stream video. */
  video?: boolean;
  height?: number;
}

export function flagOf(option: keyof CoreOptions): string {
  const words = option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
  return option.length === 1 ? `-${option}` : `--${words}`;
}

/** Refuses options that would otherwise be ignored in silence. */
export function refuseOptions(
  options: CoreOptions,
  refused: (keyof CoreOptions)[],
  reason: string,
): void {
  const given = refused.find(
    (option) => options[option] !== undefined && options[option] !== false,
  );
  if (given) throw new UsageError(`${flagOf(given)} ${reason}; leave it out`);
}

function checkProfileOptions(profile: AnyProfile, options: CoreOptions): void {
  if (typeof profile !== 'object') {
    throw new UsageError("profile takes a profile, not a file's name; read one with parseProfile");
  }
  refuseOptions(options, ['method', 'k'], 'does not go with --profile');
  if (profile.n === undefined) refuseOptions(options, ['n'], 'does not apply to samples');
  if (options.n !== undefined && options.n !== profile.n) {
    throw new UsageError(
      `the profile is for n = ${profile.n}, not ${options.n}; leave -n out, or ${profile.version === 2 ? 'fit' : 'tune'} again`,
    );
  }
}

const NEEDS_VERSION_2 = 'needs a version-2 profile: --profile lean, or one from `binomix fit`';

/** For the cores that have no FIFO. */
export function refuseFifoOptions(options: CoreOptions): void {
  const given = (['live', 'twoClocks', 'fifo'] as const).find(
    (option) => (options[option] ?? false) !== false,
  );
  if (given) throw new UsageError(`${flagOf(given)} ${NEEDS_VERSION_2}`);
}

export function refuseVideoOptions(options: CoreOptions): void {
  refuseOptions(options, ['video', 'height'], 'needs a profile that was fitted to a picture');
}

/** The version-1 code that the options describe. */
export function binomialScheme(options: CoreOptions): BinomialScheme {
  refuseOptions(
    options,
    ['code', 'valueBits', 'delta', 'signed'],
    'does not apply to a binomial method',
  );
  const { profile, method = 'be', n = 32, k } = options;
  if (options.lanes !== undefined)
    throw new UsageError(`--lanes does not apply to a binomial method; it ${NEEDS_VERSION_2}`);
  if (options.packet !== undefined) throw new UsageError(`--packet ${NEEDS_VERSION_2}`);
  if (options.arch === 'skip') throw new UsageError(`--arch skip ${NEEDS_VERSION_2}`);
  if (!profile) return k === undefined ? { method, n } : { method, n, k };
  checkProfileOptions(profile, options);
  if (profile.version === 2)
    throw new UsageError('this needs a version-1 profile, from `binomix tune`');
  return { profile };
}

/** The version-2 code that the options describe, if they name such a profile. */
export function fittedScheme(options: CoreOptions): FittedScheme | undefined {
  const { profile, packet } = options;
  if (profile?.version !== 2) return undefined;
  refuseOptions(options, ['code', 'valueBits', 'delta', 'signed'], 'does not go with --profile');
  checkProfileOptions(profile, options);
  return packet === undefined ? { profile } : { profile, packet: checkPacketBytes(packet) };
}

export function coreScheme(options: CoreOptions): Scheme {
  return fittedScheme(options) ?? binomialScheme(options);
}
