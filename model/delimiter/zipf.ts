// Zipf's law: the i-th most frequent symbol has a probability proportional to 1 / i.
import type { Random } from '../random.js';
import type { IntegerCode } from './integer-code.js';

/** `count` values from an alphabet of `size`, of which `first` is the most frequent. */
export function zipfValues(random: Random, count: number, size: number, first = 1): Uint32Array {
  let total = 0;
  const cumulative = new Float64Array(size).map((_, index) => (total += 1 / (index + 1)));
  return new Uint32Array(count).map(() => {
    const target = random() * total;
    let low = 0;
    for (let high = size - 1; low < high;) {
      const middle = (low + high) >>> 1;
      if (cumulative[middle] > target) high = middle;
      else low = middle + 1;
    }
    return first + low;
  });
}

/** The mean of `bitsOf(rank)` over an alphabet of `size`, with ranks from 1. */
export function zipfMean(size: number, bitsOf: (rank: number) => number): number {
  let bits = 0;
  let total = 0;
  for (let rank = 1; rank <= size; rank++) {
    bits += bitsOf(rank) / rank;
    total += 1 / rank;
  }
  return bits / total;
}

/** The lengths of the codewords of a code's `size` smallest values. */
export function codewordLengths(code: IntegerCode, size: number): Uint16Array {
  return new Uint16Array(size).map((_, index) => code.length(code.minValue + index));
}
