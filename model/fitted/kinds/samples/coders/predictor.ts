// What one channel remembers, and how that turns a sample into a miss and back.

export interface PredictorPlan {
  channels: number;
  /** The width of a value, and so of a step and of a miss. */
  missBits: number;
  /** The weights of the last three steps, newest first, in eighths. */
  coefficients: readonly number[];
}

/** Values are taken as unsigned. */
export class Predictor {
  private readonly range: number;
  private previous = 0;
  private steps = [0, 0, 0];

  constructor(private readonly plan: PredictorPlan) {
    this.range = 2 ** plan.missBits;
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

  private guess(): number {
    const [a1, a2, a3] = this.plan.coefficients;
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
