// One channel of samples without their zero bits: its predictor, and the level of its misses.
import { predictorPlan } from '../code.js';
import type { SamplesProfile } from '../profile.js';
import { Predictor } from './predictor.js';

export class Channel extends Predictor {
  private total = 0;

  constructor(private readonly profile: SamplesProfile) {
    super(predictorPlan(profile));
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

  /** Lets the level follow a miss's bit length. A raw sample leaves it as it is. */
  follow(length: number): void {
    this.total += length - this.level;
  }
}
