// Whether --delta would clearly pay on a list.
import type { IntegerCode } from '../integer-code.js';
import { writeIntegers } from './frames.js';
import { type Mapping, numberOf, piecesOf } from './mapping.js';
import { valueCheck } from './value-check.js';
import { exactInteger, type Integer, type Integers } from './values.js';

/** A frame must shrink to this share, and by this many bytes. */
const MOST_SHARE = 0.8;
const LEAST_BYTES = 8;
const SAMPLED_VALUES = 4096;

function valueAt(values: Integers, index: number): Integer {
  const value = values[index] ?? 0;
  return typeof value === 'bigint' ? exactInteger(value) : value;
}

/** From evenly spaced values, so that a list with nothing to gain is not coded twice. */
function estimatedBytes(code: IntegerCode, values: Integers, mapping: Mapping): number {
  const samples = Math.min(values.length, SAMPLED_VALUES);
  let bits = 0;
  for (let sample = 0; sample < samples; sample++) {
    const index = Math.floor((sample * values.length) / samples);
    const number = numberOf(valueAt(values, index), valueAt(values, index - 1), mapping);
    for (const piece of piecesOf(number)) bits += code.length(code.minValue + piece);
  }
  return (bits * values.length) / (8 * samples);
}

function takesAll(code: IntegerCode, values: Integers, mapping: Mapping): boolean {
  const check = valueCheck(code, mapping);
  return values.every((_, index) => check(valueAt(values, index)) === undefined);
}

/** A mapping under which a frame of `frameBytes` gets much shorter, with its exact size. */
export function betterMapping(
  code: IntegerCode,
  values: Integers,
  frameBytes: number,
): { mapping: Mapping; bytes: number } | undefined {
  const limit = Math.min(MOST_SHARE * frameBytes, frameBytes - LEAST_BYTES);
  const mapping = [{ delta: true }, { delta: true, signed: true }].find((candidate) =>
    takesAll(code, values, candidate),
  );
  if (!mapping || !(estimatedBytes(code, values, mapping) <= limit)) return undefined;
  const bytes = writeIntegers(code, values, mapping).length;
  return bytes <= limit ? { mapping, bytes } : undefined;
}
