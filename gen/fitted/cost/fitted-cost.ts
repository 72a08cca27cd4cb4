// What a version-2 core costs on an iCE40: its kind's estimate, and what the shared options add.
import type { Side } from '../../design.js';
import type { Cost, PairCost } from '../../parts/cost/cost.js';
import { encoderFifoCost } from '../encoder.js';
import { hardwareOf } from '../kind.js';
import type { FittedShape } from '../shape.js';
import { MEASURED_FITTED_COSTS } from './measured-fitted-costs.js';
import type { Variant } from './measurement.js';
import { addedCells, addedUp, inCells, type Measured, REFERENCE_BYTES } from './options-cost.js';

function sideCost(shape: FittedShape, side: Side, measured: Measured): Cost {
  const { code, dataBytes, codeBytes, packet, options } = shape;
  const added = (variant: Variant, plain: number, value: number): Cost =>
    inCells(addedCells({ variant, plain, value }, side, measured));
  const { cells, rams } = addedUp([
    hardwareOf(code.profile).cost(shape, side, measured),
    ...(packet ? [added('packet', 0, Math.max(REFERENCE_BYTES, codeBytes))] : []),
    ...(options.anyKeep ? [added('anyKeep', 1, side === 'encoder' ? dataBytes : codeBytes)] : []),
    ...(side === 'encoder' ? [encoderFifoCost(shape)] : []),
  ]);
  return { cells: Math.round(cells), rams };
}

export function estimateFittedCost(
  shape: FittedShape,
  measurements: Measured = MEASURED_FITTED_COSTS,
): PairCost {
  return {
    encoder: sideCost(shape, 'encoder', measurements),
    decoder: sideCost(shape, 'decoder', measurements),
  };
}
