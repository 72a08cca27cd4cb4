// A predictor of predictor.ts for each channel, in 32-bit integers. All methods concern the current one.
import { span } from '../../../../arithmetic.js';
import type { PredictorPlan } from './predictor.js';

/** The channels form a ring. */
class State {
  previous = 0;
  step1 = 0;
  step2 = 0;
  step3 = 0;
  /** For a code that keeps a level for each channel. */
  total = 0;
  level = 0;
  next: State = this;

  /** Gives the next channel's. */
  keep(previous: number, step1: number, step2: number, step3: number): State {
    this.previous = previous;
    this.step1 = step1;
    this.step2 = step2;
    this.step3 = step3;
    return this.next;
  }
}

export function guessOf(
  a1: number,
  a2: number,
  a3: number,
  step1: number,
  step2: number,
  step3: number,
  spareBits: number,
): number {
  // Wide samples need the bits that a 32-bit sum would drop.
  if (spareBits < 3) return Math.floor((a1 * step1 + a2 * step2 + a3 * step3 + 4) / 8) | 0;
  return (Math.imul(a1, step1) + Math.imul(a2, step2) + Math.imul(a3, step3) + 4) >> 3;
}

export class Predictors {
  protected current: State;
  protected readonly channels: number;
  /** Shifting up and down by this much wraps a number to a miss's width. */
  protected readonly spareBits: number;
  protected readonly a1: number;
  protected readonly a2: number;
  protected readonly a3: number;

  constructor(plan: PredictorPlan) {
    this.channels = plan.channels | 0;
    this.current = this.newRing();
    this.spareBits = (32 - plan.missBits) | 0;
    [this.a1, this.a2, this.a3] = Int32Array.from(plan.coefficients);
  }

  reset(): void {
    this.current = this.newRing();
  }

  missOf(value: number): number {
    const step = this.wrapped(value - this.current.previous);
    const miss = this.wrapped(step - this.guess());
    this.remember(value, step);
    return (miss << 1) ^ (miss >> 31);
  }

  /** The value's bits above a miss's width are not defined. */
  restore(folded: number): number {
    const step = this.wrapped(this.guess() + ((folded >>> 1) ^ ((folded << 31) >> 31)));
    const value = this.wrapped(this.current.previous + step);
    this.remember(value, step);
    return value;
  }

  /** Turns to the next channel. */
  advance(): void {
    this.current = this.current.next;
  }

  private newRing(): State {
    const states = span(1, this.channels).map(() => new State());
    states.forEach((state, index) => (state.next = states[(index + 1) % states.length]));
    return states[0];
  }

  private guess(): number {
    const { step1, step2, step3 } = this.current;
    return guessOf(this.a1, this.a2, this.a3, step1, step2, step3, this.spareBits);
  }

  private remember(value: number, step: number): void {
    const { current } = this;
    current.step3 = current.step2;
    current.step2 = current.step1;
    current.step1 = step;
    current.previous = value;
  }

  private wrapped(value: number): number {
    return (value << this.spareBits) >> this.spareBits;
  }
}
