// The binomial number systems of O. Borysenko and I. Kulyk. A block is a bigint whose top bit
// (bit n - 1) is the block's first.
import { bitsToHold, lowMask } from '../arithmetic.js';
import type { BitString } from './streams.js';

const pascal: bigint[][] = [[1n]];

/** The binomial coefficient C(a, b); 0 outside Pascal's triangle. */
export function choose(a: number, b: number): bigint {
  if (b < 0 || b > a) return 0n;
  while (pascal.length <= a) {
    const above = pascal[pascal.length - 1];
    pascal.push([1n, ...above.map((value, index) => value + (above[index + 1] ?? 0n))]);
  }
  return pascal[a][b];
}

export function weightOf(block: bigint): number {
  return block.toString(2).replaceAll('0', '').length;
}

/** The block's place in lexicographic order among the blocks of its weight. */
export function rank(block: bigint): bigint {
  const digits = block.toString(2);
  let total = 0n;
  let ones = 0;
  for (let position = 0; position < digits.length; position++) {
    if (digits[digits.length - 1 - position] === '1') total += choose(position, ++ones);
  }
  return total;
}

/** The inverse of `rank`, for an index below C(n, weight). */
export function unrank(index: bigint, n: number, weight: number): bigint {
  let block = 0n;
  let remainder = index;
  let ones = weight;
  for (let position = n - 1; ones > 0; position--) {
    const below = choose(position, ones);
    if (remainder >= below) {
      block |= 1n << BigInt(position);
      remainder -= below;
      ones--;
    }
  }
  return block;
}

/** The binomial number of a block: the block without its final run of equal bits. */
export function decatenate(block: bigint, n: number): BitString {
  const lastBit = block & 1n;
  let value = block;
  let length = n;
  while (length > 0 && (value & 1n) === lastBit) {
    value >>= 1n;
    length--;
  }
  return { value, length };
}

/** The inverse of `decatenate`: fills the block with the opposite of the number's last bit. */
export function concatenate({ value, length }: BitString, n: number): bigint {
  const fill = value & 1n ? 0n : lowMask(n - length);
  return (value << BigInt(n - length)) | fill;
}

/** m: the width of a rank among the blocks of this weight. */
export function rankBits(n: number, weight: number): number {
  return bitsToHold(choose(n, weight) - 1n);
}
