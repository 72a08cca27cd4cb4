// The real coefficients that guess a step with the least error, by reweighted least squares.
import { span, sum } from '../../../../arithmetic.js';
import type { PredictorPlan } from '../coders/predictor.js';
import type { Recording } from './recording.js';

const ORDER = 3;
const TERMS = span(0, ORDER - 1);
/** The share of each error in its channel's recent error. */
const RECENCY = 1 / 8;

/** The predictor sees each sample without its `zeroBits`. */
export type PredictorDraft = PredictorPlan & { zeroBits?: number };

/** The weighted products of a step (index 0) and the three before it, row by row. */
export type Moments = Float64Array;

const moment = (moments: Moments, row: number, column: number): number =>
  moments[4 * Math.min(row, column) + Math.max(row, column)];

/**
 * Dividing a square by the error gives least absolute error. A miss costs its logarithm, so it is
 * also divided by the channel's recent error: a quiet passage counts as much as a loud one.
 */
function momentsUnder(
  recordings: readonly Recording[],
  draft: PredictorDraft,
  [a1, a2, a3]: number[],
): Moments {
  const { channels, zeroBits = 0 } = draft;
  const spareBits = 32 - draft.missBits;
  const moments = new Float64Array(16);
  const steps = new Float64Array(ORDER + 1);
  for (const { samples } of recordings) {
    for (let channel = 0; channel < channels; channel++) {
      let recent = 0;
      for (let at = channel + channels, seen = 0; at < samples.length; at += channels, seen++) {
        const step = (samples[at] >> zeroBits) - (samples[at - channels] >> zeroBits);
        for (let back = ORDER; back > 0; back--) steps[back] = steps[back - 1];
        steps[0] = (step << spareBits) >> spareBits;
        if (seen < ORDER) continue;
        const error = Math.abs(steps[0] - a1 * steps[1] - a2 * steps[2] - a3 * steps[3]);
        recent += (error - recent) * Math.max(RECENCY, 1 / (seen - ORDER + 1));
        const weight = 1 / ((recent + 0.5) * (error + recent / 2 + 0.5));
        for (let row = 0; row <= ORDER; row++) {
          const weighted = weight * steps[row];
          for (let column = row; column <= ORDER; column++) {
            moments[4 * row + column] += weighted * steps[column];
          }
        }
      }
    }
  }
  return moments;
}

/** Gauss-Jordan elimination. The small ridge settles data that leaves a coefficient open. */
function solve(moments: Moments): number[] {
  const rows = TERMS.map((row) => [
    ...TERMS.map((column) => {
      const value = moment(moments, row + 1, column + 1);
      return row === column ? value * (1 + 1e-6) + 1 : value;
    }),
    moment(moments, row + 1, 0),
  ]);
  for (const pivot of TERMS) {
    for (const row of TERMS.filter((other) => other !== pivot)) {
      const factor = rows[row][pivot] / rows[pivot][pivot];
      rows[row] = rows[row].map((value, column) => value - factor * rows[pivot][column]);
    }
  }
  return TERMS.map((row) => rows[row][ORDER] / rows[row][row]);
}

export function leastError(
  recordings: readonly Recording[],
  draft: PredictorDraft,
  rounds: number,
): { eighths: number[]; moments: Moments } {
  let moments = momentsUnder(recordings, draft, [0, 0, 0]);
  for (let round = 1; round < rounds; round++) {
    moments = momentsUnder(recordings, draft, solve(moments));
  }
  return { eighths: solve(moments).map((weight) => 8 * weight), moments };
}

/** The weighted square error under coefficients in eighths: cheap, and good for a shortlist. */
export function squareError(moments: Moments, coefficients: readonly number[]): number {
  const factors = [-8, ...coefficients];
  return sum(
    factors.flatMap((a, row) => factors.map((b, column) => a * b * moment(moments, row, column))),
  );
}
