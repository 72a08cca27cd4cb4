import { integerCore } from '../../gen/delimiter/core.js';
import type { Manifest } from '../../gen/generate.js';
import { CodeValues } from '../../model/delimiter/lists/value-sink.js';
import { readIntegers, writeIntegers } from '../../model/delimiter/mapping/frames.js';
import { valueCheck } from '../../model/delimiter/mapping/value-check.js';
import { ExactList } from '../../model/delimiter/mapping/values.js';
import { lanesOfValues, valuesOfLanes } from './integer-lanes.js';
import { integerSample } from './integer-sample.js';
import type { Expectation, Subject } from '../subject.js';

export function integerSubject({ options }: Manifest): Subject {
  const core = integerCore(options);
  const { code, laneBytes, signed } = core;

  function encoded(lanes: Uint8Array): Expectation {
    const check = valueCheck(code, core);
    const taken = new ExactList();
    for (const value of valuesOfLanes(lanes, laneBytes, signed)) {
      if (check(value) === undefined) taken.push(value);
    }
    const { values } = taken;
    return {
      bytes: writeIntegers(code, values, core),
      flagged: values.length * laneBytes !== lanes.length,
    };
  }

  function decoded(frame: Uint8Array): Expectation {
    const { values, fault } = readIntegers(code, frame, core);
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
      const label = core.delta ? 'Zipf steps' : 'Zipf sample';
      return { label, data: lanesOfValues(integerSample(core, seed), laneBytes) };
    },
    valueInput() {
      const sink = new CodeValues(code, core);
      return { sink, data: () => lanesOfValues(sink.values, laneBytes) };
    },
    expected: (side, input) => (side === 'encoder' ? encoded(input) : decoded(input)),
    locate: (side, expected, bit) =>
      side === 'encoder' ? locateInFrame(expected, bit) : locateInLanes(bit),
  };
}
