// The channels of channel.ts in 32-bit integers. All methods concern the current channel.
import { predictorPlan } from '../code.js';
import type { SamplesProfile } from '../profile.js';
import { Predictors } from './fast-predictors.js';

export class Channels extends Predictors {
  private readonly levelShift: number;
  private readonly hasRuns: boolean;

  constructor(profile: SamplesProfile) {
    super(predictorPlan(profile));
    this.levelShift = profile.levelShift;
    this.hasRuns = profile.runHeaderBits.length > 0;
  }

  get level(): number {
    return this.current.level;
  }

  get isIdle(): boolean {
    return this.hasRuns && this.current.level === 0;
  }

  /** The level of the next channel that is not idle, this one included; -1 if all are. */
  get liveLevel(): number {
    let state = this.current;
    while (this.hasRuns && state.level === 0) {
      state = state.next;
      if (state === this.current) return -1;
    }
    return state.level;
  }

  follow(length: number): void {
    const { current, levelShift } = this;
    current.total += length - current.level;
    current.level = (current.total + (1 << (levelShift - 1))) >> levelShift;
  }
}
