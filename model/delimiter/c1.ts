import { bitsToHold } from '../arithmetic.js';
import { WordCode } from './word-code.js';

/** One step of the lower (2,3)-representation: x = 2^e + 3^k * y, with e given by delta. */
interface Pair {
  delta: number;
  k: number;
}

const DELTA_BITS = ['10', '11', '0'];
const DELIMITER = '110';

function log2(x: bigint): number {
  return bitsToHold(x) - 1;
}

/** The pairs of the `value`-th integer coprime to 6, in the order in which they are written. */
function pairsOf(value: number): Pair[] {
  const pairs: Pair[] = [];
  let x = 3n * BigInt(value) - BigInt(value % 2) - 1n;
  while (x > 2n) {
    const n = log2(x);
    const e = (x - (1n << BigInt(n - 1))) % 3n === 0n ? n - 1 : n - 2;
    x -= 1n << BigInt(e);
    const delta = log2(x) - e;
    let k = 0;
    for (; x % 3n === 0n; x /= 3n) k++;
    pairs.unshift({ delta, k });
  }
  return pairs;
}

function valueOfPairs(pairs: Pair[]): number {
  let x = pairs[0]?.delta === 2 && pairs[0].k === 1 ? 2n : 1n;
  for (const { delta, k } of pairs) {
    x *= 3n ** BigInt(k);
    x += 1n << BigInt(log2(x) - delta);
  }
  return Number(x / 3n + 1n);
}

/** Whether k is written with k ones instead of k - 1, so that no run of two arises. */
function takesExtraOne({ delta, k }: Pair, index: number, count: number): boolean {
  return delta === 1 ? index > 0 : k >= 3 && index < count - 1;
}

/** Reads any string as pairs, skipping what does not fit. The caller checks the result. */
function parsePairs(bits: string): Pair[] {
  return [...bits.matchAll(/(0|10|11)(1*)0/g)].map(([, deltaBits, ones], index, all) => {
    const pair = { delta: DELTA_BITS.indexOf(deltaBits), k: ones.length };
    return takesExtraOne(pair, index, all.length) ? pair : { ...pair, k: pair.k + 1 };
  });
}

/** C1, of Anisimov and Zavadskyi. Its codewords are some of D2's. */
export class C1Code extends WordCode {
  readonly name = 'C1';

  protected spell(value: number): string {
    const pairs = pairsOf(value);
    const written = pairs.map((pair, index) => {
      const ones = takesExtraOne(pair, index, pairs.length) ? pair.k : pair.k - 1;
      return `${DELTA_BITS[pair.delta]}${'1'.repeat(ones)}0`;
    });
    const last = pairs.at(-1);
    const endsItself = last !== undefined && last.delta !== 1 && last.k === 3;
    return written.join('') + (endsItself ? '' : DELIMITER);
  }

  protected endsWord(ones: number, bit: number): boolean {
    return ones === 2 && bit === 0;
  }

  protected valueOfWord(word: string): number | undefined {
    // The delimiter was added or is the last pair's own. Encoding again shows which, if either.
    const readings = [word.slice(0, -DELIMITER.length), word].map((bits) =>
      valueOfPairs(parsePairs(bits)),
    );
    const confirmed = readings.find((value) => this.holds(value) && this.spell(value) === word);
    return confirmed ?? readings.find((value) => value > this.maxValue);
  }
}
