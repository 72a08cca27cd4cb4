// What a binomial core costs on an iCE40, from the measurements that `make growth` has stored.
import { SHORT_DISTANCE } from '../../../model/binomial/xor-delay.js';
import type { Architecture } from '../../options.js';
import type { Cost, PairCost } from '../../parts/cost/cost.js';
import { MEASURED_COSTS } from './measured-costs.js';
import type { MeasuredCost } from './measurement.js';

const RAM_ADDRESS_CELLS = 20;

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
  const share = Math.log(n / n1) / Math.log(n2 / n1);
  return y1 === 0 || y2 === 0 ? (share > 0 ? y2 : y1) : y1 * (y2 / y1) ** share;
}

/** The XOR stage: a pipeline register, and the delay line in flip-flops or in 16-bit RAMs. */
function xorStageCost(n: number, distance: number): Cost {
  if (distance === 0) return { cells: 0, rams: 0 };
  if (distance <= SHORT_DISTANCE) return { cells: n + distance, rams: 0 };
  return { cells: 2 * n + RAM_ADDRESS_CELLS, rams: Math.ceil(n / 16) };
}

/** A figure at any n, from the two nearest of a curve's sizes. */
function along(curve: MeasuredCost[], n: number, figure: (row: MeasuredCost) => number): number {
  const above = curve.findIndex((row, index) => index > 0 && row.n >= n);
  const [low, high] = above < 0 ? curve.slice(-2) : curve.slice(above - 1);
  return powerLaw(n, [low.n, figure(low)], [high.n, figure(high)]);
}

export function estimateCost(
  { arch, method, n, xorDistance }: CostQuery,
  measurements: readonly MeasuredCost[] = MEASURED_COSTS,
): CostEstimate {
  const curveOf = (name: string): MeasuredCost[] =>
    measurements
      .filter((row) => row.arch === arch && row.method === name)
      .sort((a, b) => a.n - b.n);
  // A serial eg core has the whole weight ROM, as a tuned one has.
  const isLikeTuned = method === 'sparse' || (arch === 'serial' && method === 'eg');
  const own = curveOf(isLikeTuned ? 'tuned' : method);
  // Two methods are measured furthest: one that ranks blocks, and one that does not.
  const relative = curveOf(method === 'bg' || method === 'bv' ? 'bv' : 'ev');
  const curve = own.length > 1 ? own : relative;
  const known = Math.min(n, curve[curve.length - 1].n);
  const xorStage = xorStageCost(arch === 'serial' ? 1 : n, xorDistance);
  const side = (name: keyof PairCost): Cost => {
    const figure = (kind: keyof Cost): number => {
      const of = (row: MeasuredCost): number => row[name][kind];
      const growth = along(relative, n, of) / along(relative, known, of);
      return (
        Math.round(along(curve, known, of) * (Number.isFinite(growth) ? growth : 1)) +
        xorStage[kind]
      );
    };
    return { cells: figure('cells'), rams: figure('rams') };
  };
  const isOwnCurve = curve === own && (method === 'sparse' || (method !== 'tuned' && !isLikeTuned));
  const measured = isOwnCurve && own.some((row) => row.n === n);
  return { encoder: side('encoder'), decoder: side('decoder'), measured };
}
