// A frame of integers that may be followed by padding. It has no ending that proves where it stops.
import { describePadding, paddingHint, paddingStart } from '../bits/padding.js';
import type { IntegerCode } from './integer-code.js';
import { type IntegerReading, readIntegers } from './mapping/frames.js';
import type { Mapping } from './mapping/mapping.js';

/** Each possible end costs a pass over the frame. */
const MAX_ENDS = 4;

export interface PaddedReading extends IntegerReading {
  /** What was made of bytes that may be padding, to follow a fault or to stand as a warning. */
  doubt?: string;
}

function read(code: IntegerCode, frame: Uint8Array, mapping: Mapping): IntegerReading {
  // A plain object, since spreading would lose a getter.
  const { values, fault } = readIntegers(code, frame, mapping);
  return { values, fault };
}

/** Where the frame may end, if its last word ends in a 0: in no byte of ff, and in no second 00. */
function possibleEnds(bytes: Uint8Array): number[] {
  const ends = [paddingStart(bytes)];
  for (let at = ends[0]; at < bytes.length && ends.length <= MAX_ENDS; at++) {
    if (bytes[at] === 0 && at > 0 && bytes[at - 1] !== 0) ends.push(at + 1);
  }
  return ends;
}

function passedOver(bytes: Uint8Array, end: number): string | undefined {
  if (end === bytes.length) return undefined;
  return `took the last ${describePadding(bytes.subarray(end))} for padding; if the frame was cut there, values are missing`;
}

/** Under Fib3 a run of ones is a run of values, so only 00 can be told from data. */
function readWhereOnesCount(code: IntegerCode, bytes: Uint8Array, mapping: Mapping): PaddedReading {
  const end = bytes.findLastIndex((byte) => byte !== 0) + 1;
  const reading = read(code, bytes.subarray(0, end), mapping);
  const ones = bytes.subarray(paddingStart(bytes), end);
  if (reading.fault) return { ...reading, doubt: paddingHint(bytes) };
  if (ones.length === 0) return { ...reading, doubt: passedOver(bytes, end) };
  const doubt = `it ends in ${describePadding(ones)}, which ${code.name} reads as values; if that is padding, cut it off`;
  return { ...reading, doubt };
}

/** Passes over padding where the values do not depend on how much of it is the frame's. */
export function readPaddedIntegers(
  code: IntegerCode,
  bytes: Uint8Array,
  mapping: Mapping = {},
): PaddedReading {
  if (paddingStart(bytes) === bytes.length) return read(code, bytes, mapping);
  if (!code.codeword(code.minValue).includes('0')) return readWhereOnesCount(code, bytes, mapping);
  const ends = possibleEnds(bytes);
  const valid = (ends.length > MAX_ENDS ? [bytes.length] : ends)
    .map((end) => ({ end, ...read(code, bytes.subarray(0, end), mapping) }))
    .filter(({ fault }) => !fault);
  const longest = valid.at(-1);
  if (longest && (longest.end === bytes.length || valid.length === 1)) {
    return { values: longest.values, doubt: passedOver(bytes, longest.end) };
  }
  return { ...read(code, bytes, mapping), doubt: paddingHint(bytes) };
}
