import { type Method, methodTable } from './methods.js';
import { type Profile, profileTable } from './profile.js';
import type { CodeTable } from './table.js';

/** What a user chooses: a published method with its block size, or a tuned profile. */
export type BinomialScheme = { method: Method; n: number; k?: number } | { profile: Profile };

export function schemeTable(scheme: BinomialScheme): CodeTable {
  return 'profile' in scheme
    ? profileTable(scheme.profile)
    : methodTable(scheme.method, scheme.n, scheme.k);
}

export function describeScheme(scheme: BinomialScheme): string {
  if ('profile' in scheme) return `tuned, n = ${scheme.profile.n}`;
  return `${scheme.method}, n = ${scheme.n}${scheme.k === undefined ? '' : `, k = ${scheme.k}`}`;
}
