// Where the integers of a user's file go, one at a time, so that a refusal can name its line.
import { quoted } from '../../errors.js';
import type { IntegerCode } from '../integer-code.js';
import type { ValueFormat } from '../mapping/mapping.js';
import { type ValueCheck, valueCheck } from '../mapping/value-check.js';
import { ExactList, type Integer, type Integers } from '../mapping/values.js';
import { NarrowList } from './number-list.js';

export const SHOWN_CHARACTERS = 40;

export interface ValueSink {
  /** Keeps a value, or returns the cause and the cure of its refusal. `text` is its spelling. */
  take(value: Integer, text?: string): string | undefined;
  /** Tells about how many values are to come, at the most. */
  expect?(count: number): void;
}

/** A user's text, cut and quoted for a message. */
export function shown(text: string): string {
  return quoted(text.length > SHOWN_CHARACTERS ? `${text.slice(0, SHOWN_CHARACTERS)}...` : text);
}

/** The value of decimal digits, or of others behind 0x, 0o or 0b. Past 10^308 it is infinite. */
export function exactValue(literal: string): Integer {
  const value = Number(literal) + 0; // -0 becomes 0
  return Number.isSafeInteger(value) || !Number.isFinite(value) ? value : BigInt(literal);
}

/** Gathers the values that a code can hold under `format`. */
export class CodeValues implements ValueSink {
  private readonly narrow = new NarrowList();
  /** Takes over once a value is past 2^53. */
  private wide?: ExactList;
  private readonly check: ValueCheck;

  constructor(code: IntegerCode, format: ValueFormat = {}) {
    this.check = valueCheck(code, format);
  }

  get values(): Integers {
    return (this.wide ?? this.narrow).values;
  }

  expect(count: number): void {
    this.narrow.reserve(count);
  }

  take(value: Integer, text?: string): string | undefined {
    const problem = this.check(value);
    if (problem) {
      const isPlain = text === undefined || (Number.isSafeInteger(value) && value >= 0);
      return isPlain ? problem : this.check(value, shown(text));
    }
    if (typeof value === 'bigint' && !this.wide) {
      this.wide = new ExactList();
      for (const earlier of this.narrow.values) this.wide.push(earlier);
    }
    if (this.wide) this.wide.push(value);
    else this.narrow.push(value as number);
    return undefined;
  }
}
