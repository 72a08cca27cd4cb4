/** The bits needed to write `value` in binary: 0 for 0, 3 for 7, 4 for 8. */
export function bitsToHold(value: number | bigint): number {
  return value > 0 ? value.toString(2).length : 0;
}

export function gcd(a: number, b: number): number {
  return b === 0 ? a : gcd(b, a % b);
}

/** The integers from `first` to `last`, both included. */
export function span(first: number, last: number): number[] {
  return Array.from({ length: Math.max(0, last - first + 1) }, (_, index) => first + index);
}

export function lowMask(bits: number): bigint {
  return (1n << BigInt(bits)) - 1n;
}

export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}
