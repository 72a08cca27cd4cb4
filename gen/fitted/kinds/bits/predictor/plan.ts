// How one side's predictor is built, for a width of word.
import { bitsToHold } from '../../../../../model/arithmetic.js';
import type { Predictor } from '../../../../../model/fitted/kinds/bits/coders/predictor.js';
import type { Side } from '../../../../design.js';
import { type Layout, layOut } from './layout.js';

/** The LUT levels that a decoder's clock has room for, and those that its truth table takes. */
const LEVELS = { clock: 4, table: 2 };

export interface PredictorPlan extends Predictor {
  bits: number;
  /** A decoder's tap within the word that it restores. */
  near?: number;
  /** The steps of the prefix computation that resolves it. */
  steps: number;
  /** The register stages from input to output. */
  latency: number;
  /** The taps that the history serves. */
  layout: Layout;
}

export function planPredictor(predictor: Predictor, side: Side, bits: number): PredictorPlan {
  const { taps, guesses } = predictor;
  const near = side === 'decoder' && taps[0] < bits ? taps[0] : undefined;
  const held = taps.filter((tap) => tap !== near);
  const steps = near ? bitsToHold(Math.ceil(bits / near) - 1) : 0;
  const levels = (held.length > 0 ? LEVELS.table : 0) + steps + 1;
  // A restored word must reach the history before the word that looks back at it comes in.
  const latency = Math.min(
    Math.ceil(levels / LEVELS.clock),
    near ? Math.floor(Math.min(...held) / bits) : 1,
  );
  const layout = layOut(held, bits, side === 'decoder' ? latency * bits : 0);
  return { taps, guesses, bits, near, steps, latency, layout };
}

/** The step of the prefix computation that each register but the last stands before. */
export function registeredSteps({ steps, latency, taps }: PredictorPlan): number[] {
  const table = taps.length > 1 ? LEVELS.table : 0;
  const levelsInClock = (table + steps + 1) / latency;
  return Array.from({ length: latency - 1 }, (_, stage) =>
    Math.max(0, Math.floor((stage + 1) * levelsInClock) - table),
  );
}
