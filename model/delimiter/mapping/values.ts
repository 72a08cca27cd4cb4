// Values of up to 64 bits. Arithmetic on numbers is much the faster, so bigints start at 2^53.
import { NumberList } from '../lists/number-list.js';

export type Integer = number | bigint;
export type Integers = Int32Array | Uint32Array | Float64Array | BigInt64Array | BigUint64Array;

/** A number if that is exact, so that equal values are identical. */
export function exactInteger(value: bigint): Integer {
  const number = Number(value);
  return Number.isSafeInteger(number) ? number : value;
}

/** a + sign * b, exactly. */
export function add(a: Integer, b: Integer, sign: 1 | -1 = 1): Integer {
  if (typeof a === 'number' && typeof b === 'number') {
    const total = a + sign * b;
    if (Number.isSafeInteger(total)) return total;
  }
  return exactInteger(BigInt(a) + BigInt(sign) * BigInt(b));
}

/** A growing list that stays one of numbers until a value needs more. */
export class ExactList {
  private readonly numbers = new NumberList();
  /** What each number lacks of its value. A double is within 2^10 of any 64-bit integer. */
  private remainders?: NumberList;
  private firstWide = 0;

  get values(): Float64Array | BigInt64Array | BigUint64Array {
    const numbers = this.numbers.values;
    const remainders = this.remainders?.values;
    if (!remainders) return numbers;
    const values = numbers.some((number) => number < 0)
      ? new BigInt64Array(numbers.length)
      : new BigUint64Array(numbers.length);
    numbers.forEach((number, index) => {
      const remainder = index < this.firstWide ? 0 : remainders[index - this.firstWide];
      values[index] = BigInt(number) + BigInt(remainder);
    });
    return values;
  }

  push(value: Integer): void {
    const number = Number(value);
    const isWide = typeof value === 'bigint' && !Number.isSafeInteger(number);
    if (isWide && !this.remainders) {
      this.remainders = new NumberList();
      this.firstWide = this.numbers.values.length;
    }
    this.remainders?.push(isWide ? Number(value - BigInt(number)) : 0);
    this.numbers.push(number);
  }
}
