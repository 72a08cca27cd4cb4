// On a small block the header leaves the published methods nothing to gain.
import { span } from '../arithmetic.js';
import { MAX_BLOCK_BITS, type Method, methodRule, methodTable } from './methods.js';
import type { BinomialScheme } from './scheme.js';
import type { WeightRow } from './table.js';

const UNUSED = { rank: 'never ranks a block', number: 'never writes a binomial number' };

function flawOf(method: Method, n: number): string | undefined {
  const { rows } = methodTable(method, n);
  const shortest = ({ header, weight, payload, payloadBits }: WeightRow): number =>
    header.bits + (payload === 'number' ? Math.min(weight, n - weight) : payloadBits);
  if (rows.every((row) => shortest(row) >= n)) return 'can compress nothing';
  const own = methodRule(method).sparse as keyof typeof UNUSED;
  return rows.some(({ payload }) => payload === own) ? undefined : UNUSED[own];
}

/** Warns of a method that at this n can compress nothing, or never uses its own code. */
export function smallBlockWarnings(scheme: BinomialScheme): string[] {
  if ('profile' in scheme || methodRule(scheme.method).fixedWeight) return [];
  const { method, n } = scheme;
  const flaw = flawOf(method, n);
  if (!flaw) return [];
  const least = span(n + 1, MAX_BLOCK_BITS).find((larger) => !flawOf(method, larger));
  return [`at n = ${n}, method ${method} ${flaw}; the least n at which it works is -n ${least}`];
}
