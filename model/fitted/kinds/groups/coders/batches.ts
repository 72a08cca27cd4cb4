// The predictors, a batch at a time. Each channel's samples go in one run, with its state in variables.
import { guessOf, Predictors } from '../../samples/coders/fast-predictors.js';

/** The miss of `values[at]` lies at `misses[places[at]]`. A value's bits above a miss's width are not defined. */
export interface Batch {
  values: Int32Array;
  misses: Int32Array;
  places: Int32Array;
}

export class BatchPredictors extends Predictors {
  predict({ values, misses, places }: Batch, count: number): void {
    const { a1, a2, a3, spareBits, channels } = this;
    for (let first = 0, state = this.current; first < Math.min(count, channels); first++) {
      let { previous, step1, step2, step3 } = state;
      for (let at = first; at < count; at += channels) {
        const step = ((values[at] - previous) << spareBits) >> spareBits;
        const guess = guessOf(a1, a2, a3, step1, step2, step3, spareBits);
        const miss = ((step - guess) << spareBits) >> spareBits;
        misses[places[at]] = (miss << 1) ^ (miss >> 31);
        previous = values[at];
        step3 = step2;
        step2 = step1;
        step1 = step;
      }
      state = state.keep(previous, step1, step2, step3);
    }
    this.pass(count);
  }

  restoreAll({ values, misses, places }: Batch, count: number): void {
    const { a1, a2, a3, spareBits, channels } = this;
    for (let first = 0, state = this.current; first < Math.min(count, channels); first++) {
      let { previous, step1, step2, step3 } = state;
      for (let at = first; at < count; at += channels) {
        const folded = misses[places[at]];
        const guess = guessOf(a1, a2, a3, step1, step2, step3, spareBits);
        step3 = step2;
        step2 = step1;
        step1 = ((guess + ((folded >>> 1) ^ ((folded << 31) >> 31))) << spareBits) >> spareBits;
        values[at] = previous = (previous + step1) | 0;
      }
      state = state.keep(previous, step1, step2, step3);
    }
    this.pass(count);
  }

  private pass(samples: number): void {
    for (let left = samples % this.channels; left > 0; left--) this.advance();
  }
}
