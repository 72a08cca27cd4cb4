import { bitsToHold, span } from '../arithmetic.js';
import { rankBits } from '../bits/numbers.js';

/** s: the width of a header that holds the weight itself. */
export function weightBits(n: number): number {
  return bitsToHold(n);
}

/** The largest weight up to n/2 whose header and rank are no longer than the block. */
export function alphaE(n: number): number {
  const fits = (weight: number): boolean => weightBits(n) + rankBits(n, weight) <= n;
  return span(0, Math.floor(n / 2)).findLast(fits) ?? 0;
}

/**
 * The weight, to the nearest integer, at which header and mean binomial number are as long as the
 * block: the smaller root of k(n - k)(n + 2) = (n - s)(k + 1)(n - k + 1). That simplifies to
 * k(n - k)(s + 2) = (n - s)(n + 1), which is tested here at k + 1/2, times four to stay in integers.
 */
export function alphaB(n: number): number {
  const s = weightBits(n);
  const rootIsBelowNextHalf = (k: number): boolean =>
    (2 * k + 1) * (2 * n - 2 * k - 1) * (s + 2) > 4 * (n - s) * (n + 1);
  return span(0, Math.floor(n / 2)).find(rootIsBelowNextHalf) ?? Math.ceil(n / 2);
}
