// What a binomial core costs on an iCE40, from the measurements that `make report` has stored.
import type { Architecture } from '../gen/options.js';
import { SHORT_DISTANCE } from '../model/tuning/tune.js';
import { MEASURED_COSTS } from './measured-costs.js';

const RAM_ADDRESS_CELLS = 20;

export interface Cost {
  cells: number;
  rams: number;
}

export interface PairCost {
  encoder: Cost;
  decoder: Cost;
}

/** Stream cores with default buses. Method `tuned` stands for a profile without an XOR stage. */
export interface MeasuredCost extends PairCost {
  arch: Architecture;
  method: string;
  n: number;
}

export interface CostQuery {
  arch: Architecture;
  /** A published method, `tuned` for a user's own profile, or `sparse` for the general one. */
  method: string;
  n: number;
  xorDistance: number;
}

export interface CostEstimate extends PairCost {
  /** This very core was synthesized; otherwise the figures are an estimate. */
  measured: boolean;
}

/** The power law through two measured sizes. */
function powerLaw(n: number, [n1, y1]: number[], [n2, y2]: number[]): number {
  const along = Math.log(n / n1) / Math.log(n2 / n1);
  return y1 === 0 || y2 === 0 ? (along > 0 ? y2 : y1) : y1 * (y2 / y1) ** along;
}

/** The XOR stage: a pipeline register, and the delay line in flip-flops or in 16-bit RAMs. */
function xorStageCost(n: number, distance: number): Cost {
  if (distance === 0) return { cells: 0, rams: 0 };
  if (distance <= SHORT_DISTANCE) return { cells: n + distance, rams: 0 };
  return { cells: 2 * n + RAM_ADDRESS_CELLS, rams: Math.ceil(n / 16) };
}

export function estimateCost(
  { arch, method, n, xorDistance }: CostQuery,
  measurements: readonly MeasuredCost[] = MEASURED_COSTS,
): CostEstimate {
  const curveOf = (name: string): MeasuredCost[] =>
    measurements.filter((row) => row.arch === arch && row.method === name);
  const own = curveOf(method === 'sparse' ? 'tuned' : method);
  const curve = (own.length > 1 ? own : curveOf('ev')).toSorted((a, b) => a.n - b.n);
  const above = curve.findIndex((row, index) => index > 0 && row.n >= n);
  const [low, high] = above < 0 ? curve.slice(-2) : curve.slice(above - 1);
  const xorStage = xorStageCost(n, xorDistance);
  const side = (name: keyof PairCost): Cost => {
    const figure = (kind: keyof Cost): number =>
      Math.round(powerLaw(n, [low.n, low[name][kind]], [high.n, high[name][kind]])) +
      xorStage[kind];
    return { cells: figure('cells'), rams: figure('rams') };
  };
  const measured = method !== 'tuned' && own.length > 1 && own.some((row) => row.n === n);
  return { encoder: side('encoder'), decoder: side('decoder'), measured };
}
