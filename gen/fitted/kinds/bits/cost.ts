// The measured parallel core of a profile's n and K, and what lanes, skipping and taps add.
import type { Side } from '../../../design.js';
import type { Cost } from '../../../parts/cost/cost.js';
import {
  addedCells,
  addedUp,
  busCost,
  inCells,
  type Measured,
  parallelCells,
  REFERENCE,
  REFERENCE_BYTES,
} from '../../cost/options-cost.js';
import type { BitsShape } from './datapath.js';
import { predictorCost } from './predictor/cost.js';

export function bitsCost(shape: BitsShape, side: Side, measured: Measured): Cost {
  const { code, lanes, dataBytes, beatUnits } = shape;
  const { profile } = code;
  const hasLanes = side === 'encoder' && lanes > 1;
  const perLanes = addedCells({ variant: 'lanes', plain: 1, value: lanes }, side, measured);
  const growth = hasLanes ? 1 + perLanes / parallelCells(REFERENCE, side, measured) : 1;
  const skipping = {
    variant: 'skip',
    plain: REFERENCE_BYTES,
    value: Math.max(4, dataBytes),
  } as const;
  return addedUp([
    inCells(growth * parallelCells(profile, side, measured)),
    predictorCost(profile, beatUnits * profile.n)[side],
    inCells(beatUnits > 1 && !hasLanes ? addedCells(skipping, side, measured) : 0),
    busCost(shape, side, measured),
  ]);
}
