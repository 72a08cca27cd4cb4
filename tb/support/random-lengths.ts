import { span } from '../../model/arithmetic.js';
import { limitedCodeLengths } from '../../model/bits/package-merge.js';
import type { Random } from '../../model/random.js';

/** Hands out the lengths of a complete prefix code of `symbols` words, in no order. */
export function randomLengths(random: Random, symbols: number): (count: number) => number[] {
  const counts = span(1, symbols).map(() => 2 ** (8 * random()));
  const lengths = limitedCodeLengths(counts, 8);
  return (count) => lengths.splice(0, count);
}
