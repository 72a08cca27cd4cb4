// What each option was measured to add to a reference core, on an iCE40.
import { sum } from '../../../model/arithmetic.js';
import type { Side } from '../../design.js';
import type { Cost } from '../../parts/cost/cost.js';
import { powerOfTwoFrom } from '../../stream/stream.js';
import type { FittedShape } from '../shape.js';
import type { MeasuredFittedCost, Variant } from './measurement.js';

export type Measured = readonly MeasuredFittedCost[];

/** The core on which the options are measured. */
export const REFERENCE = { n: 16, maxRank: 4 };

export const REFERENCE_BYTES = REFERENCE.n / 8;

type Point = [x: number, y: number];

/** The broken line through the points, carried on past its ends. */
function along(points: Point[], x: number): number {
  const above = points.findIndex(([at], index) => index > 0 && at >= x);
  const [[x1, y1], [x2, y2]] = above < 0 ? points.slice(-2) : points.slice(above - 1);
  return y1 + ((y2 - y1) * (x - x1)) / (x2 - x1);
}

/** The cells of the parallel core for bits. */
export function parallelCells(
  { n, maxRank }: typeof REFERENCE,
  side: Side,
  measured: Measured,
): number {
  const rows = measured.filter((row) => row.n === n && !row.variant);
  return along(
    rows.map((row): Point => [row.maxRank, row[side].cells]),
    maxRank,
  );
}

/** What an option adds at this value, where it adds nothing at `plain`. */
export function addedCells(
  { variant, plain, value }: { variant: Variant; plain: number; value: number },
  side: Side,
  measured: Measured,
): number {
  const reference = parallelCells(REFERENCE, side, measured);
  const points = measured
    .filter((row) => row.variant === variant)
    .map((row): Point => [row.value ?? 0, row[side].cells - reference]);
  return Math.max(0, along([[plain, 0], ...points], value));
}

export const inCells = (cells: number): Cost => ({ cells, rams: 0 });

export function addedUp(costs: Cost[]): Cost {
  return { cells: sum(costs.map(({ cells }) => cells)), rams: sum(costs.map(({ rams }) => rams)) };
}

/** What buses of other widths than the datapath's own add. */
export function busCost(shape: FittedShape, side: Side, measured: Measured): Cost {
  const { code, lanes, dataBytes, codeBytes, beatUnits } = shape;
  const wider = (variant: Variant, bytes: number, own: number): number => {
    const value = REFERENCE_BYTES + Math.abs(bytes - own);
    return addedCells({ variant, plain: REFERENCE_BYTES, value }, side, measured);
  };
  const regears = beatUnits === 1 && dataBytes !== code.unitBytes;
  const data = regears
    ? wider('dataBytes', Math.max(dataBytes, code.unitBytes + 2), code.unitBytes)
    : 0;
  const ownBytes = powerOfTwoFrom((side === 'encoder' ? lanes : 1) * code.unitBytes);
  return inCells(data + wider('codeBytes', codeBytes, ownBytes));
}
