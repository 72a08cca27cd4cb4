// What `sim` gives an integer core where the user names no file.
import type { IntegerCore } from '../../gen/delimiter/core.js';
import { isMapped, valueOf, valueRange } from '../../model/delimiter/mapping/mapping.js';
import { exactInteger, type Integer } from '../../model/delimiter/mapping/values.js';
import { zipfValues } from '../../model/delimiter/zipf.js';
import { seededRandom } from '../../model/random.js';

const SAMPLE_VALUES = 100_000;
const SAMPLE_ALPHABET = 100_000;

/** Values whose codewords follow Zipf's law. A rising list ends when it has used up its range. */
export function integerSample(core: IntegerCore, seed: number): ArrayLike<Integer> {
  const { code, valueBits, delta, signed } = core;
  const random = seededRandom(seed);
  const mustRise = delta && !signed;
  const size = Math.min(SAMPLE_ALPHABET, mustRise ? 2 ** (valueBits >>> 1) : 2 ** valueBits - 1);
  if (!isMapped(core)) return zipfValues(random, SAMPLE_VALUES, size, code.minValue);

  const { min, max } = valueRange(core);
  // Like a timestamp, the first value needs most of the width.
  let previous = exactInteger(BigInt(max) / 3n);
  const values = [previous];
  for (const number of zipfValues(random, SAMPLE_VALUES - 1, size, 0)) {
    const value = valueOf(number, previous, core);
    if (value >= min && value <= max) values.push((previous = value));
    else if (mustRise) break;
  }
  return values;
}
