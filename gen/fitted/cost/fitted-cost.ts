// What a version-2 core costs on an iCE40: the measured parallel core of its n and K, and what each
// of its options was measured to add.
import { isBitsCode, isSamplesCode } from '../../../model/fitted/frame/code.js';
import type { Side } from '../../design.js';
import type { Cost, PairCost } from '../../parts/cost/cost.js';
import { powerOfTwoFrom } from '../../stream/stream.js';
import { predictorCost } from '../kinds/bits/predictor/cost.js';
import { samplesCost } from '../kinds/samples/cost.js';
import type { FittedShape } from '../shape.js';
import { MEASURED_FITTED_COSTS } from './measured-fitted-costs.js';
import type { MeasuredFittedCost, Variant } from './measurement.js';

/** The core on which the options are measured. */
export const REFERENCE = { n: 16, maxRank: 4 };
const REFERENCE_BYTES = REFERENCE.n / 8;

type Point = [x: number, y: number];

/** The broken line through the points, carried on past its ends. */
function along(points: Point[], x: number): number {
  const above = points.findIndex(([at], index) => index > 0 && at >= x);
  const [[x1, y1], [x2, y2]] = above < 0 ? points.slice(-2) : points.slice(above - 1);
  return y1 + ((y2 - y1) * (x - x1)) / (x2 - x1);
}

function sideCost(shape: FittedShape, side: Side, rows: readonly MeasuredFittedCost[]): Cost {
  const { code, lanes, dataBytes, codeBytes, beatUnits, packet, options } = shape;
  const parallel = (n: number, maxRank: number): number =>
    along(
      rows
        .filter((row) => row.n === n && !row.variant)
        .map((row): Point => [row.maxRank, row[side].cells]),
      maxRank,
    );
  const reference = parallel(REFERENCE.n, REFERENCE.maxRank);
  /** What an option adds at this value, where it adds nothing at `plain`. */
  const added = (variant: Variant, plain: number, value: number): number => {
    const measured = rows
      .filter((row) => row.variant === variant)
      .map((row): Point => [row.value ?? 0, row[side].cells - reference]);
    return Math.max(0, along([[plain, 0], ...measured], value));
  };
  const wider = (bus: 'dataBytes' | 'codeBytes', bytes: number, plain: number): number =>
    added(bus, REFERENCE_BYTES, REFERENCE_BYTES + Math.abs(bytes - plain));

  const parts: Cost[] = [];
  const cells = (count: number): number => parts.push({ cells: count, rams: 0 });
  const hasLanes = side === 'encoder' && lanes > 1;
  if (isSamplesCode(code)) parts.push(samplesCost(code.profile, side));
  if (isBitsCode(code)) {
    const { profile } = code;
    const growth = hasLanes ? 1 + added('lanes', 1, lanes) / reference : 1;
    cells(growth * parallel(profile.n, profile.maxRank));
    parts.push(predictorCost(profile, beatUnits * profile.n)[side]);
  }
  if (beatUnits > 1 && !hasLanes) cells(added('skip', REFERENCE_BYTES, Math.max(4, dataBytes)));
  if (beatUnits === 1 && dataBytes !== code.unitBytes) {
    cells(wider('dataBytes', Math.max(dataBytes, code.unitBytes + 2), code.unitBytes));
  }
  cells(wider('codeBytes', codeBytes, powerOfTwoFrom((hasLanes ? lanes : 1) * code.unitBytes)));
  if (packet) cells(added('packet', 0, Math.max(REFERENCE_BYTES, codeBytes)));
  if (options.anyKeep) cells(added('anyKeep', 1, side === 'encoder' ? dataBytes : codeBytes));
  return parts.reduce((total, part) => ({
    cells: Math.round(total.cells + part.cells),
    rams: total.rams + part.rams,
  }));
}

export function estimateFittedCost(
  shape: FittedShape,
  measurements: readonly MeasuredFittedCost[] = MEASURED_FITTED_COSTS,
): PairCost {
  return {
    encoder: sideCost(shape, 'encoder', measurements),
    decoder: sideCost(shape, 'decoder', measurements),
  };
}
