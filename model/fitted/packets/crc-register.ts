// A CRC's register is a polynomial whose top bit is x^0. It is the inverse of zlib's value.
import { span } from '../../arithmetic.js';
import { CRC_POLYNOMIAL } from './format.js';

export const ONE = 1 << 31;

export function timesX(value: number): number {
  return (value >>> 1) ^ (CRC_POLYNOMIAL & -(value & 1));
}

function overX(value: number): number {
  return value < 0 ? ((value ^ CRC_POLYNOMIAL) << 1) | 1 : value << 1;
}

const BITS = span(1, 8);
const LOW_BYTE_TIMES_X8 = Int32Array.from(span(0, 255), (low) => BITS.reduce(timesX, low));
const TOP_BYTE_OVER_X8 = Int32Array.from(span(0, 255), (top) => BITS.reduce(overX, top << 24));

export function afterByte(register: number, byte: number): number {
  return (register >>> 8) ^ LOW_BYTE_TIMES_X8[(register ^ byte) & 0xff];
}

export function overX8(value: number): number {
  return (value << 8) ^ TOP_BYTE_OVER_X8[value >>> 24];
}

export function product(first: number, second: number): number {
  let sum = 0;
  for (let bits = first, term = second; bits !== 0; bits <<= 1, term = timesX(term)) {
    sum ^= term & (bits >> 31);
  }
  return sum;
}
