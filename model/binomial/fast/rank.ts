// Ranks below 2^53 of blocks of any size: the last 32 bits by tables, the others a one at a time.
import type { BitQueue } from '../../bits/queue.js';
import { rankWord, unrankWord } from '../../bits/word-rank.js';
import { countOnes } from '../../bits/words.js';

const coefficientTables = new Map<number, Float64Array>();

/**
 * C(position, ones) at `ones * n + position`. Entries past 2^53 are rounded, but they still
 * exceed every rank that a double holds, and such a rank is never a sum of them.
 */
function coefficients(n: number): Float64Array {
  let table = coefficientTables.get(n);
  if (table) return table;
  table = new Float64Array((n + 1) * n).fill(1, 0, n);
  for (let ones = 1; ones <= n; ones++) {
    for (let at = ones * n + ones; at < (ones + 1) * n; at++) {
      table[at] = table[at - 1] + table[at - n - 1];
    }
  }
  // The table of a large n takes megabytes and is quickly made again.
  if (n <= 256) coefficientTables.set(n, table);
  return table;
}

export class FastRanker {
  private readonly coefficients: Float64Array;

  constructor(private readonly n: number) {
    this.coefficients = coefficients(n);
  }

  rank(input: BitQueue, start: number): number {
    return this.n <= 32 ? rankWord(input.field(start, this.n)) : this.rankLong(input, start);
  }

  /** Adds the block of this rank to `output`, if there is one. */
  unrank(output: BitQueue, rank: number, weight: number): boolean {
    const { n, coefficients } = this;
    // C(n, weight), by Pascal's rule.
    if (rank >= coefficients[weight * n + n - 1] + coefficients[weight * n - 1]) return false;
    if (n <= 32) output.add(unrankWord(rank | 0, weight), n);
    else this.unrankLong(output, rank, weight);
    return true;
  }

  private rankLong(input: BitQueue, start: number): number {
    const { n, coefficients } = this;
    const lastWord = input.word(start + n - 32);
    let total = rankWord(lastWord);
    let row = countOnes(lastWord) * n;
    for (let left = n - 32; left > 0; left -= 32) {
      const bits = Math.min(32, left);
      for (let word = input.field(start + left - bits, bits); word !== 0;) {
        const others = word & (word - 1);
        row += n;
        total += coefficients[row + n - left + 31 - Math.clz32(word ^ others)];
        word = others;
      }
    }
    return total;
  }

  private unrankLong(output: BitQueue, rank: number, weight: number): void {
    const { n, coefficients } = this;
    const lastBit = output.length + n - 1;
    let remainder = rank;
    let ones = weight;
    for (let place = n - 1; remainder >= coefficients[ones * n + 32]; ones--, place--) {
      while (coefficients[ones * n + place] > remainder) place--;
      remainder -= coefficients[ones * n + place];
      output.length = lastBit - place;
      output.add(1, 1);
    }
    output.length = lastBit - 31;
    output.add(unrankWord(remainder | 0, ones), 32);
  }
}
