// Weighs size against area.
import { largerSide } from '../../gen/parts/cost/cost.js';
import { UsageError } from '../../model/errors.js';
import { type Candidate, cellsOf } from './candidates.js';

/** Output this much larger than the smallest is accepted in return for less logic. */
export const SIZE_TOLERANCE = 0.05;

const byLogic = (a: Candidate, b: Candidate): number =>
  cellsOf(a) - cellsOf(b) || a.bytes - b.bytes;

/** Of the cores that fit and come close to the smallest output, the one with the least logic. */
export function closeToSmallest(candidates: Candidate[]): Candidate | undefined {
  const fitting = candidates.filter(({ fits }) => fits);
  const smallest = Math.min(...fitting.map(({ bytes }) => bytes));
  return fitting.filter(({ bytes }) => bytes <= smallest * (1 + SIZE_TOLERANCE)).sort(byLogic)[0];
}

export function pickCore(candidates: Candidate[]): Candidate {
  const pick = closeToSmallest(candidates);
  if (pick) return pick;
  const [{ cost }] = candidates.toSorted(byLogic);
  throw new UsageError(
    `no core fits; the smallest needs --max-cells ${largerSide(cost)} --max-rams ${largerSide(cost, 'rams')}, so allow that, or try another -n or --arch`,
  );
}

/** The cores that fit, and code smaller than every such core with less logic; least logic first. */
export function bestTradeOffs(candidates: Candidate[]): Candidate[] {
  const best: Candidate[] = [];
  for (const core of candidates.filter(({ fits }) => fits).sort(byLogic)) {
    if (best.every(({ bytes }) => core.bytes < bytes)) best.push(core);
  }
  return best;
}
