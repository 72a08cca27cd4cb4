// The channels of plain/channel.ts in 32-bit integers. All methods concern the current channel.
import { missBits } from '../code.js';
import type { SamplesProfile } from '../profile.js';

const [PREVIOUS, STEP_1, STEP_2, STEP_3, TOTAL, FIELDS] = [0, 1, 2, 3, 4, 5];

export class Channels {
  private readonly state: Int32Array;
  private at = 0;
  /** Shifting up and down by this much wraps a number to a miss's width. */
  private readonly spareBits: number;
  private readonly levelShift: number;
  private readonly hasRuns: boolean;
  private readonly coefficients: Int32Array;

  constructor(profile: SamplesProfile) {
    this.state = new Int32Array(FIELDS * profile.channels);
    this.spareBits = 32 - missBits(profile);
    this.levelShift = profile.levelShift;
    this.hasRuns = profile.runHeaderBits.length > 0;
    this.coefficients = Int32Array.from(profile.coefficients);
  }

  reset(): void {
    this.state.fill(0);
    this.at = 0;
  }

  get level(): number {
    return this.levelAt(this.at);
  }

  get isIdle(): boolean {
    return this.hasRuns && this.level === 0;
  }

  /** The level of the next channel that is not idle, this one included; -1 if all are. */
  get liveLevel(): number {
    const { state, at, hasRuns } = this;
    for (let ahead = 0; ahead < state.length; ahead += FIELDS) {
      const level = this.levelAt(at + ahead - (at + ahead < state.length ? 0 : state.length));
      if (level > 0 || !hasRuns) return level;
    }
    return -1;
  }

  missOf(value: number): number {
    const miss = this.wrapped(value - this.state[this.at + PREVIOUS] - this.guess());
    this.remember(value);
    return (miss << 1) ^ (miss >> 31);
  }

  /** The value's bits above a miss's width are not defined. */
  restore(folded: number): number {
    const miss = (folded >>> 1) ^ -(folded & 1);
    const value = (this.state[this.at + PREVIOUS] + this.guess() + miss) | 0;
    this.remember(value);
    return value;
  }

  follow(length: number): void {
    this.state[this.at + TOTAL] += length - this.level;
  }

  /** Turns to the next channel. */
  advance(): void {
    this.at = this.at + FIELDS === this.state.length ? 0 : this.at + FIELDS;
  }

  private levelAt(at: number): number {
    return (this.state[at + TOTAL] + (1 << (this.levelShift - 1))) >> this.levelShift;
  }

  private guess(): number {
    const { state, at, coefficients } = this;
    const eighths =
      coefficients[0] * state[at + STEP_1] +
      coefficients[1] * state[at + STEP_2] +
      coefficients[2] * state[at + STEP_3];
    // Wide samples need the bits that a shift would drop.
    return this.spareBits >= 3 ? (eighths + 4) >> 3 : Math.floor((eighths + 4) / 8) | 0;
  }

  private remember(value: number): void {
    const { state, at } = this;
    state[at + STEP_3] = state[at + STEP_2];
    state[at + STEP_2] = state[at + STEP_1];
    state[at + STEP_1] = this.wrapped(value - state[at + PREVIOUS]);
    state[at + PREVIOUS] = value;
  }

  private wrapped(value: number): number {
    return (value << this.spareBits) >> this.spareBits;
  }
}
