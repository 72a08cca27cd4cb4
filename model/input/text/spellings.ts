// The ways to spell a number other than plain digits.
import { wholeDigits } from '../../delimiter/lists/integer-list.js';
import type { Precision } from '../grid.js';

/** From here on a spreadsheet drops digits, and writes 1.23457E+11. */
const LEAST_ROUNDED = 1e11;
const ZERO = '0'.charCodeAt(0);
/** The powers of ten that are exact. */
const TENS = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));
const THOUSANDS = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;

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

function pastDigits(word: string, from: number): number {
  let at = from;
  while (at < word.length && (word.charCodeAt(at) ^ ZERO) < 10) at++;
  return at;
}

const isSign = (mark: string): boolean => mark === '-' || mark === '+';

/** The digits of a whole `value`, unless some were rounded away. */
function digitsOf(value: number, spelled: string, hasPower: boolean): string | undefined {
  if (hasPower) {
    return Math.abs(value) < LEAST_ROUNDED
      ? String(value)
      : wholeDigits(spelled.replace(/^\+/, ''));
  }
  const [, sign, whole] = /^(?:\+|(-))?(\d*)\.?0*$/.exec(spelled) ?? [];
  return whole === undefined ? undefined : `${sign ?? ''}${whole || 0}`;
}

/** By hand, since a pattern takes most of the time that a table of volts does. */
function parseReal(word: string): Real | undefined {
  const start = Number(isSign(word[0]));
  const point = pastDigits(word, start);
  const mark = word[point] === '.' || word[point] === ',' ? word[point] : undefined;
  const end = mark ? pastDigits(word, point + 1) : point;
  const places = mark ? end - point - 1 : 0;
  if (point === start && places === 0) return undefined;
  let power = 0;
  if (end < word.length) {
    const first = end + 1 + Number(isSign(word[end + 1]));
    const isPower = (word[end] === 'e' || word[end] === 'E') && first < word.length;
    if (!isPower || word.length - first > 3 || pastDigits(word, first) < word.length)
      return undefined;
    for (let at = first; at < word.length; at++) power = 10 * power + (word.charCodeAt(at) ^ ZERO);
    if (word[end + 1] === '-') power = -power;
  }
  let [units, significant] = [0, 0];
  for (let at = start; at < end; at++) {
    if (at === point) continue;
    units = 10 * units + (word.charCodeAt(at) ^ ZERO);
    if (units > 0) significant++;
  }
  const decimals = places - power;
  const spelled = mark === ',' ? word.replace(',', '.') : word;
  // One division of exact numbers rounds as parsing does.
  const isExact = significant <= 15 && decimals >= 0 && decimals < TENS.length;
  const value =
    (isExact ? (word[0] === '-' ? -units : units) / TENS[decimals] : Number(spelled)) + 0;
  const digits = Number.isInteger(value) ? digitsOf(value, spelled, end < word.length) : undefined;
  const mayBeThousands = places === 3 && end === word.length && THOUSANDS.test(word);
  return { value, digits, mark, mayBeThousands, decimals, significant };
}

export function realOf(word: string): Real | undefined {
  return parseReal(word) ?? parseReal(withoutUnit(plainSpelling(word)));
}
