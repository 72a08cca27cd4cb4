// Values as the bytes on an integer core's uncompressed bus: a lane each, lowest byte first.
import { exactInteger, type Integer } from '../../model/delimiter/mapping/values.js';

/** So many bytes always fit in a number. */
const EXACT_BYTES = 6;

export function lanesOfValues(values: ArrayLike<Integer>, laneBytes: number): Uint8Array {
  const lanes = new Uint8Array(values.length * laneBytes);
  for (let index = 0; index < values.length; index++) {
    const value = values[index];
    const isNumber = typeof value === 'number';
    const low = isNumber ? value : Number(BigInt.asUintN(32, value));
    const high = isNumber ? Math.floor(value / 2 ** 32) : Number(value >> 32n);
    for (let byte = 0; byte < laneBytes; byte++) {
      lanes[index * laneBytes + byte] = (byte < 4 ? low : high) >>> (8 * (byte % 4));
    }
  }
  return lanes;
}

/** Leaves out a last lane that is cut short. A signed lane is in two's complement. */
export function* valuesOfLanes(
  lanes: Uint8Array,
  laneBytes: number,
  signed = false,
): Generator<Integer> {
  for (let top = laneBytes - 1; top < lanes.length; top += laneBytes) {
    let value = signed ? (lanes[top] << 24) >> 24 : lanes[top];
    let at = top - 1;
    for (; at > top - Math.min(laneBytes, EXACT_BYTES); at--) value = 256 * value + lanes[at];
    if (laneBytes <= EXACT_BYTES) {
      yield value;
      continue;
    }
    let wide = BigInt(value);
    for (; at > top - laneBytes; at--) wide = 256n * wide + BigInt(lanes[at]);
    yield exactInteger(wide);
  }
}
