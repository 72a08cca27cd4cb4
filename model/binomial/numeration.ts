// The numeration functions for the library's users. A block is written as in the papers: "10000100".
import * as numbers from '../bits/numbers.js';
import type { BitString } from '../bits/streams.js';
import { DataError, requireInteger, UsageError } from '../errors.js';
import { MAX_BLOCK_BITS } from './methods.js';

function parseBits(what: string, digits: string): BitString {
  if (typeof digits !== 'string') {
    throw new TypeError(`${what} is a string of 0 and 1, such as "10000100"`);
  }
  requireInteger(`the length of ${what}`, digits.length, 1, MAX_BLOCK_BITS);
  const odd = digits.search(/[^01]/);
  if (odd >= 0) throw new DataError(`character ${odd} of ${what} is neither 0 nor 1`);
  return { value: BigInt(`0b${digits}`), length: digits.length };
}

const spelled = ({ value, length }: BitString): string => value.toString(2).padStart(length, '0');

/** The block's place, from 0, in lexicographic order among those of its length and weight. */
export function rank(block: string): bigint {
  return numbers.rank(parseBits('a block', block).value);
}

/** The block of `n` bits and `k` ones that has this rank. */
export function unrank(index: bigint | number, n: number, k: number): string {
  requireInteger('n', n, 1, MAX_BLOCK_BITS);
  requireInteger('k', k, 0, n);
  if (typeof index !== 'bigint' && !Number.isSafeInteger(index)) {
    throw new UsageError(`a rank is a whole number, and from 2^53 on a bigint, not ${index}`);
  }
  const count = numbers.choose(n, k);
  if (index < 0 || index >= count) {
    throw new DataError(
      `with n = ${n} and k = ${k}, ranks go from 0 to ${count - 1n}, not ${index}`,
    );
  }
  return spelled({ value: numbers.unrank(BigInt(index), n, k), length: n });
}

/** The block without its final run of equal bits. */
export function toBinomialNumber(block: string): string {
  const { value, length } = parseBits('a block', block);
  const number = numbers.decatenate(value, length);
  if (number.length === 0) {
    throw new DataError('a block of equal bits has no binomial number; its weight tells it');
  }
  return spelled(number);
}

/** The block of `n` bits that has this binomial number. With `k`, it must have so many ones. */
export function fromBinomialNumber(number: string, n: number, k?: number): string {
  requireInteger('n', n, 2, MAX_BLOCK_BITS);
  if (k !== undefined) requireInteger('k', k, 1, n - 1);
  const bits = parseBits('a binomial number', number);
  if (bits.length >= n) {
    throw new DataError(
      `with n = ${n}, a binomial number has at most ${n - 1} bits, not ${bits.length}`,
    );
  }
  const block = numbers.concatenate(bits, n);
  const weight = numbers.weightOf(block);
  if (k !== undefined && weight !== k) {
    throw new DataError(`with n = ${n}, that is a binomial number for k = ${weight}, not ${k}`);
  }
  return spelled({ value: block, length: n });
}
