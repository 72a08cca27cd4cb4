// Sizes under plain run-length codes, the cheap alternative to our cores. They are only counted.
import { sum } from '../../model/arithmetic.js';

/** Gives the size in bits. */
type Code = (data: Uint8Array) => number;

/** Adds up a cost in bits over the runs of equal bytes. */
function overByteRuns(cost: (length: number, byte: number) => number): Code {
  return (data) => {
    let bits = 0;
    for (let start = 0, end = 0; start < data.length; start = end) {
      while (data[end] === data[start]) end++;
      bits += cost(end - start, data[start]);
    }
    return bits;
  };
}

/** A sample and a count of 8 bits for each run, much as open logic analysers send. */
export function sampleRunBytes(capture: Uint8Array, sampleBytes: number): number {
  const repeats = (at: number): boolean =>
    capture
      .subarray(at, at + sampleBytes)
      .every((byte, lane) => byte === capture[at + lane - sampleBytes]);
  let [runs, length] = [0, 0];
  for (let at = 0; at < capture.length; at += sampleBytes) {
    length = length < 256 && repeats(at) ? length + 1 : 1;
    if (length === 1) runs++;
  }
  return runs * (sampleBytes + 1);
}

/** The lengths of the runs of zeros and of ones in turn, zeros first. */
function bitRuns(data: Uint8Array): number[] {
  const runs = [0];
  for (const byte of data) {
    for (let place = 7; place >= 0; place--) {
      if (((byte >> place) & 1) === runs.length % 2) runs.push(0);
      runs[runs.length - 1]++;
    }
  }
  return runs;
}

/** Every run is its byte and a count. */
const byteAndCount = overByteRuns((length) => 16 * Math.ceil(length / 256));

/** A zero byte is followed by a count; other bytes stand for themselves. */
const zeroBytes = overByteRuns((length, byte) =>
  byte ? 8 * length : 16 * Math.ceil(length / 256),
);

/** A flag bit, then a byte that is not zero or a count of zero bytes. */
const flagged = (bits: number): Code =>
  overByteRuns((length, byte) => (byte ? 9 * length : (1 + bits) * Math.ceil(length / 2 ** bits)));

/** Counts of zeros and of ones in turn. The largest count says that the run goes on. */
const alternating =
  (bits: number): Code =>
  (data) =>
    bits * sum(bitRuns(data).map((length) => 1 + Math.floor(length / (2 ** bits - 1))));

/** The count of zeros before each one, and before the end. The largest count goes on. */
const gaps =
  (bits: number): Code =>
  (data) => {
    const counts = bitRuns(data).map((length, at) =>
      at % 2 ? length : Math.floor(length / (2 ** bits - 1)),
    );
    return bits * (sum(counts) + 1);
  };

export const RUN_LENGTH_CODES: Record<string, Code> = {
  'byte and count': byteAndCount,
  'zero bytes': zeroBytes,
  'flag and 2 bits': flagged(2),
  'flag and 4 bits': flagged(4),
  'flag and 8 bits': flagged(8),
  'bit runs in 4 bits': alternating(4),
  'bit runs in 8 bits': alternating(8),
  'gaps in 4 bits': gaps(4),
  'gaps in 6 bits': gaps(6),
  'gaps in 8 bits': gaps(8),
};

/** The size of `test` under the code that does best on `train`. */
export function runLengthBytes(train: Uint8Array, test: Uint8Array): number {
  const codes = Object.values(RUN_LENGTH_CODES);
  const sizes = codes.map((code) => code(train));
  return Math.ceil(codes[sizes.indexOf(Math.min(...sizes))](test) / 8);
}
