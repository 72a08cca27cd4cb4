// A guess is made of shifts and adds. The fit counts them, and the generator builds them.
import { sum } from '../../../arithmetic.js';

export interface SignedDigit {
  shift: number;
  isNegative: boolean;
}

/** The fewest powers of two that add up to `value`, lowest first: its non-adjacent form. */
export function signedDigits(value: number): SignedDigit[] {
  const digits: SignedDigit[] = [];
  for (let rest = value, shift = 0; rest !== 0; rest >>= 1, shift++) {
    if ((rest & 1) === 0) continue;
    // A plain 3 is 2 + 1, which spares the inverters of 4 - 1.
    const isNegative = Math.abs(rest) === 3 ? rest < 0 : (rest & 3) === 3;
    digits.push({ shift, isNegative });
    rest += isNegative ? 1 : -1;
  }
  return digits;
}

export function addersFor(coefficients: readonly number[]): number {
  return sum(coefficients.map((coefficient) => signedDigits(coefficient).length));
}
