// --delta and --signed: each value becomes a number from 0 on, and each number one or two pieces.
// A piece plus the code's smallest value is what gets a codeword. No step depends on the width of
// a core, so the host and every core that holds the values write the same frame.
import { add, exactInteger, type Integer } from './values.js';

export interface Mapping {
  /** Codes each value's difference from the one before it; before the first stands 0. */
  delta?: boolean;
  /** Allows negative values and differences: 0, -1, 1, -2, 2 are numbered 0, 1, 2, 3, 4. */
  signed?: boolean;
}

/** A mapping, and for a core the width of its values. */
export interface ValueFormat extends Mapping {
  valueBits?: number;
}

export const MAX_MAPPED_BITS = 64;

/** A number of up to this width is one piece, as is every difference of two 32-bit values. */
export const PIECE_BITS = 33;
/** A wider one is MARK plus its LOW_BITS lowest bits, then the rest. So tables stop at 34 bits. */
export const LOW_BITS = 32;
export const MARK = 2 ** PIECE_BITS;

export function isMapped({ delta, signed }: Mapping): boolean {
  return Boolean(delta || signed);
}

/** The mapping as the command line gives it. */
export function mappingFlags({ delta, signed }: Mapping): string {
  return [...(delta ? ['--delta'] : []), ...(signed ? ['--signed'] : [])].join(' ');
}

export function valueRange({ signed, valueBits = MAX_MAPPED_BITS }: ValueFormat): {
  min: Integer;
  max: Integer;
} {
  const count = 1n << BigInt(valueBits);
  const min = signed ? -count / 2n : 0n;
  return { min: exactInteger(min), max: exactInteger(min + count - 1n) };
}

/** The width of the numbers. A difference of either sign takes a bit more than a value. */
export function numberBits({ delta, signed, valueBits = MAX_MAPPED_BITS }: ValueFormat): number {
  return valueBits + (delta && signed ? 1 : 0);
}

export function numberOf(value: Integer, previous: Integer, { delta, signed }: Mapping): Integer {
  const step = delta ? add(value, previous, -1) : value;
  if (!signed) return step;
  const twice = add(step, step);
  return step < 0 ? add(-1, twice, -1) : twice;
}

export function valueOf(number: Integer, previous: Integer, { delta, signed }: Mapping): Integer {
  const step = signed ? unfolded(number) : number;
  return delta ? add(previous, step) : step;
}

function unfolded(number: Integer): Integer {
  if (typeof number === 'number') return number % 2 === 0 ? number / 2 : -(number + 1) / 2;
  return exactInteger((number >> 1n) ^ -(number & 1n));
}

export function piecesOf(number: Integer): number[] {
  if (number < MARK) return [Number(number)];
  const wide = BigInt(number);
  return [MARK + Number(BigInt.asUintN(LOW_BITS, wide)), Number(wide >> BigInt(LOW_BITS))];
}

export function joinPieces(marked: number, high: number): Integer {
  return exactInteger((BigInt(high) << BigInt(LOW_BITS)) + BigInt(marked - MARK));
}
