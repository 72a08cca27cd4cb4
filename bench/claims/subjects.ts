// Each version-1 method with random data of a given density, which its fit has not seen.
import { span } from '../../model/arithmetic.js';
import { BitWriter } from '../../model/bits/streams.js';
import { type Method, methodRule, methodTable } from '../../model/binomial/methods.js';
import { profileTable } from '../../model/binomial/profile.js';
import type { CodeTable } from '../../model/binomial/table.js';
import { type Random, randomBits, seededRandom } from '../../model/random.js';
import { tune } from '../../model/binomial/tuning/tune.js';

export const N = 32;
const TRAINING_BYTES = 1 << 16;

export type Contender = Method | 'tuned';

export interface Subject {
  table: CodeTable;
  /** Other data at each call. */
  draw(bytes: number): Uint8Array;
}

export function isFixedWeight(contender: Contender): boolean {
  return contender !== 'tuned' && methodRule(contender).fixedWeight === true;
}

function blocksOfWeight(random: Random, bytes: number, weight: number): Uint8Array {
  const writer = new BitWriter();
  for (let block = 0; block < (8 * bytes) / N; block++) {
    let ones = weight;
    for (const left of span(1, N).reverse()) {
      const bit = Number(random() * left < ones);
      writer.write(bit, 1);
      ones -= bit;
    }
  }
  return writer.takeBytes();
}

/** For a fixed-weight method, `density` is a multiple of 1 / N, and every block has just that. */
export function subjectOf(contender: Contender, density: number, distance = 0): Subject {
  const random = seededRandom(1);
  const draw = (bytes: number): Uint8Array => randomBits(random, bytes, density);
  if (contender === 'tuned') {
    return { table: profileTable(tune([draw(TRAINING_BYTES)], { n: N, distance }).profile), draw };
  }
  if (!isFixedWeight(contender)) return { table: methodTable(contender, N), draw };
  const weight = density * N;
  return {
    table: methodTable(contender, N, weight),
    draw: (bytes) => blocksOfWeight(random, bytes, weight),
  };
}
