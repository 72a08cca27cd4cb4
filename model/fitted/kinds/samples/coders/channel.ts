// One channel of samples: what it remembers, and how that turns a sample into a miss and back.
import { missBits } from '../code.js';
import type { SamplesProfile } from '../profile.js';

/** Values here are samples without their zero bits, taken as unsigned. */
export class Channel {
  private readonly range: number;
  private previous = 0;
  private steps = [0, 0, 0];
  private total = 0;

  constructor(private readonly profile: SamplesProfile) {
    this.range = 2 ** missBits(profile);
  }

  /** The bit length that the next miss is expected to have. */
  get level(): number {
    const { levelShift } = this.profile;
    return (this.total + 2 ** (levelShift - 1)) >> levelShift;
  }

  /** An idle channel's misses of 0 have no codeword of their own. */
  get isIdle(): boolean {
    return this.profile.runHeaderBits.length > 0 && this.level === 0;
  }

  /** Takes the next value, and gives its miss, folded: 0, -1, 1, -2, ... become 0, 1, 2, 3, ... */
  missOf(value: number): number {
    const miss = this.signed(value - this.previous - this.guess());
    this.remember(value);
    return miss < 0 ? -2 * miss - 1 : 2 * miss;
  }

  restore(folded: number): number {
    const miss = folded % 2 === 1 ? -(folded + 1) / 2 : folded / 2;
    const value = this.unsigned(this.previous + this.guess() + miss);
    this.remember(value);
    return value;
  }

  /** Lets the level follow a miss's bit length. A raw sample leaves it as it is. */
  follow(length: number): void {
    this.total += length - this.level;
  }

  private guess(): number {
    const [a1, a2, a3] = this.profile.coefficients;
    const [s1, s2, s3] = this.steps;
    return Math.floor((a1 * s1 + a2 * s2 + a3 * s3 + 4) / 8);
  }

  private remember(value: number): void {
    this.steps = [this.signed(value - this.previous), this.steps[0], this.steps[1]];
    this.previous = value;
  }

  private unsigned(value: number): number {
    return ((value % this.range) + this.range) % this.range;
  }

  private signed(value: number): number {
    return this.unsigned(value + this.range / 2) - this.range / 2;
  }
}
