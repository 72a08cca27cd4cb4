// What a predictor adds to a core on an iCE40, without synthesis.
import { bitsToHold, sum } from '../../../../../model/arithmetic.js';
import { guessDiagram } from '../../../../../model/fitted/kinds/bits/guess-diagram.js';
import type { Predictor } from '../../../../../model/fitted/kinds/bits/coders/predictor.js';
import type { Cost, PairCost } from '../../../../parts/cost/cost.js';
import { delayLineFact } from '../../../../parts/cost/memory.js';
import type { Side } from '../../../../design.js';
import { ramsFor } from './layout.js';
import { planPredictor, type PredictorPlan } from './plan.js';

/** Fitted to Yosys's results. */
const CELLS = { control: 12, addressBit: 3.3, choice: 0.37, step: 0.55, xorStep: 0.15 };

function cellsOf({ bits, taps, guesses, near = 0, steps, latency, layout }: PredictorPlan): number {
  const held = sum(layout.windows.map(({ nearest, farthest }) => farthest - nearest));
  const addressBits = sum(layout.memories.map(({ words }) => bitsToHold(words - 1)));
  const step = taps.length > 1 ? CELLS.step : CELLS.xorStep;
  const forBit = latency + step * steps + CELLS.choice * guessDiagram(guesses).choices.length;
  return Math.round(
    CELLS.control * latency + held + near + CELLS.addressBit * addressBits + bits * forBit,
  );
}

function costOf(predictor: Predictor, side: Side, bits: number): Cost {
  if (predictor.taps.length === 0 || !predictor.guesses.includes(1)) return { cells: 0, rams: 0 };
  const plan = planPredictor(predictor, side, bits);
  const rams = plan.layout.memories.map(({ words, windows }) =>
    ramsFor(bits * windows.length, words),
  );
  return { cells: cellsOf(plan), rams: sum(rams) };
}

/** For words of `bits` bits: a block, or with lanes or skipping, a beat. The RAMs are exact. */
export function predictorCost(predictor: Predictor, bits: number): PairCost {
  return {
    encoder: costOf(predictor, 'encoder', bits),
    decoder: costOf(predictor, 'decoder', bits),
  };
}

/** For the data sheet. */
export function predictorMemory(predictor: Predictor, bits: number): string {
  const { encoder, decoder } = predictorCost(predictor, bits);
  if (encoder.rams + decoder.rams === 0) return 'none';
  const rams = `iCE40 RAMs: ${encoder.rams} in the encoder, ${decoder.rams} in the decoder`;
  return delayLineFact(`the predictor's history of ${Math.max(...predictor.taps)} bits (${rams})`);
}
