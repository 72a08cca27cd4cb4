import type { Method } from '../model/binomial/methods.js';
import type { Profile } from '../model/binomial/profile.js';
import type { BinomialScheme } from '../model/binomial/scheme.js';
import { UsageError } from '../model/errors.js';

export const ARCHITECTURES = ['parallel', 'serial'] as const;
export type Architecture = (typeof ARCHITECTURES)[number];

export const MAX_BUS_BYTES = 32;

/** A core, as the command line describes one. Whatever is left out takes its default. */
export interface CoreOptions {
  method?: Method;
  n?: number;
  k?: number;
  profile?: Profile;
  code?: string;
  valueBits?: number;
  lanes?: number;
  name?: string;
  arch?: Architecture;
  dataBytes?: number;
  codeBytes?: number;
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
  const given = refused.find((option) => options[option] !== undefined);
  if (given) throw new UsageError(`${flagOf(given)} ${reason}; leave it out`);
}

export function binomialScheme(options: CoreOptions): BinomialScheme {
  refuseOptions(options, ['code', 'valueBits', 'lanes'], 'does not apply to a binomial method');
  const { profile, method = 'be', n = 32, k } = options;
  if (!profile) return k === undefined ? { method, n } : { method, n, k };
  if (typeof profile !== 'object') {
    throw new UsageError("profile takes a profile, not a file's name; read one with parseProfile");
  }
  refuseOptions(options, ['method', 'k'], 'does not go with --profile');
  if (options.n !== undefined && options.n !== profile.n) {
    throw new UsageError(
      `the profile is for n = ${profile.n}, not ${n}; leave -n out, or tune again`,
    );
  }
  return { profile };
}
