import { integerCore } from '../../gen/delimiter/core.js';
import type { Manifest } from '../../gen/generate.js';
import { CodeValues } from '../../model/delimiter/lists/value-sink.js';
import { valueCheck } from '../../model/delimiter/mapping/value-check.js';
import { ExactList } from '../../model/delimiter/mapping/values.js';
import { zipfValues } from '../../model/delimiter/zipf.js';
import { seededRandom } from '../../model/random.js';
import { lanesOfValues, valuesOfLanes } from './integer-lanes.js';
import type { Expectation, Subject } from '../subject.js';

const SAMPLE_VALUES = 100_000;
const SAMPLE_ALPHABET = 100_000;

export function integerSubject({ options }: Manifest): Subject {
  const { code, valueBits, laneBytes } = integerCore(options);

  function encoded(lanes: Uint8Array): Expectation {
    const check = valueCheck(code, { valueBits });
    const taken = new ExactList();
    for (const value of valuesOfLanes(lanes, laneBytes)) {
      if (check(value) === undefined) taken.push(value);
    }
    const { values } = taken;
    return { bytes: code.encodeFrame(values), flagged: values.length * laneBytes !== lanes.length };
  }

  function decoded(frame: Uint8Array): Expectation {
    const { values, fault } = code.salvageFrame(frame, valueBits);
    return { bytes: lanesOfValues(values, laneBytes), flagged: fault !== undefined };
  }

  function locateInFrame(frame: Uint8Array, bit: number): string {
    let start = 0;
    for (const [index, value] of code.decodeFrame(frame).entries()) {
      const end = start + code.length(value);
      if (bit < end) return `value ${index}, bit ${bit - start} of its codeword`;
      start = end;
    }
    return `the frame's ending, bit ${bit - start}`;
  }

  /** Bits are counted from the top of each byte, and a value's lowest byte comes first. */
  function locateInLanes(bit: number): string {
    const laneBits = 8 * laneBytes;
    return `value ${Math.floor(bit / laneBits)}, bit ${(bit % laneBits) ^ 7}`;
  }

  return {
    sample(seed) {
      const size = Math.min(SAMPLE_ALPHABET, 2 ** valueBits - 1);
      const values = zipfValues(seededRandom(seed), SAMPLE_VALUES, size, code.minValue);
      return { label: 'Zipf sample', data: lanesOfValues(values, laneBytes) };
    },
    valueInput() {
      const sink = new CodeValues(code, { valueBits });
      return { sink, data: () => lanesOfValues(sink.values, laneBytes) };
    },
    expected: (side, input) => (side === 'encoder' ? encoded(input) : decoded(input)),
    locate: (side, expected, bit) =>
      side === 'encoder' ? locateInFrame(expected, bit) : locateInLanes(bit),
  };
}
