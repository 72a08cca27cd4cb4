// The ways to spell a number other than plain digits.
import { wholeDigits } from '../../delimiter/lists/integer-list.js';
import type { Precision } from '../grid.js';

/** From here on a spreadsheet drops digits, and writes 1.23457E+11. */
const LEAST_ROUNDED = 1e11;
const REAL = /^([+-]?)(?=[.,]?\d)(\d*)(?:([.,])(\d*))?(?:e([+-]?\d{1,3}))?$/i;
const THOUSANDS = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;
/** A longer word would keep the whole piece of the file that it was cut from. */
const MAX_REMEMBERED = { length: 12, count: 1 << 16 };

const WITH_UNIT = /^([+-]?[\d.,]+)(?:e([+-]?\d+))? ?([pnuµμmk]?)[Vs]$/;
const POWERS: Record<string, number> = { p: -12, n: -9, u: -6, µ: -6, μ: -6, m: -3, '': 0, k: 3 };
export const TRUTH = /^(true|false)$/i;

/** Volts or seconds: -40e-3 from -40 mV. */
export function withoutUnit(word: string): string {
  const [, digits, power = 0, prefix] = WITH_UNIT.exec(word) ?? [];
  return digits ? `${digits}e${Number(power) + POWERS[prefix]}` : word;
}

/** Whether it has more than 1e5 has, which may be hex. */
export function isSurelyReal(word: string): boolean {
  return /[.,]|[eE][+-]|[Vs]$/.test(word);
}

/** A number with a point or an exponent, which only decimal has. */
export interface Real extends Precision {
  value: number;
  /** If it is whole, and none of them were rounded away. */
  digits?: string;
  mark?: string;
  /** As 1.234 and 1,234 may. */
  mayBeThousands: boolean;
}

/** Digits alone, from 80_01, −7, True, a spreadsheet's ="0010", Verilog's 16'h00a0 or Quartus's 00A0h. */
export function plainSpelling(word: string): string {
  if (TRUTH.test(word)) return /^t/i.test(word) ? '1' : '0';
  return word
    .replace(/^="(.*)"$/, '$1')
    .replace(/(?<=\w)_/g, '')
    .replace('−', '-')
    .replace(/^\d*'h([\da-f]+)$|^([\da-f]+)h$/i, '0x$1$2');
}

function parseReal(word: string): Real | undefined {
  const match = REAL.exec(word);
  if (!match) return undefined;
  const [, sign, whole, mark, fraction = '', power] = match;
  const spelled = mark === ',' ? word.replace(',', '.') : word;
  const value = Number(spelled) + 0;
  let digits: string | undefined;
  if (Number.isInteger(value) && power === undefined) {
    digits = /[1-9]/.test(fraction) ? undefined : `${sign === '-' ? sign : ''}${whole || 0}`;
  } else if (Number.isInteger(value)) {
    digits =
      Math.abs(value) < LEAST_ROUNDED ? String(value) : wholeDigits(spelled.replace(/^\+/, ''));
  }
  const firstDigit = (whole + fraction).search(/[1-9]/);
  return {
    value,
    digits,
    mark,
    mayBeThousands: fraction.length === 3 && THOUSANDS.test(word),
    decimals: fraction.length - Number(power ?? 0),
    significant: firstDigit < 0 ? 0 : whole.length + fraction.length - firstDigit,
  };
}

/** A parser that remembers, since an instrument prints the same few values over and over. */
export function realParser(): (word: string) => Real | undefined {
  const known = new Map<string, Real>();
  return (word) => {
    const isShort = word.length <= MAX_REMEMBERED.length;
    const remembered = isShort ? known.get(word) : undefined;
    if (remembered) return remembered;
    const real = parseReal(word) ?? parseReal(withoutUnit(plainSpelling(word)));
    if (real && isShort && known.size < MAX_REMEMBERED.count) known.set(word, real);
    return real;
  };
}
