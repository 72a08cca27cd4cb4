// What the cores for samples in groups take of an iCE40.
import { sampleLayout } from '../../../../model/bits/sample-format.js';
import type { Side } from '../../../design.js';
import type { Cost } from '../../../parts/cost/cost.js';
import { addedUp, inCells } from '../../cost/options-cost.js';
import { groupBackEndCost, groupFrontEndCost } from './code/cost.js';
import { coderPlan } from './code/encoder/front-end.js';
import { runningMeans } from './history/running-means.js';
import { type GroupsShape, readerWordBytes, restoredValues } from './pace.js';
import { predictor, restorer } from './predictor/predictor.js';

/** For each bit of a beat, beside the trees and the memories. */
const [PREDICTOR_CELLS, RESTORER_CELLS] = [1.5, 3];

export function groupsCost(shape: GroupsShape, side: Side): Cost {
  const { code, lanes } = shape;
  const { profile } = code;
  if (side === 'encoder') {
    return addedUp([
      groupFrontEndCost(shape, lanes, sampleLayout(profile.sampleFormat).bytes),
      runningMeans(code, coderPlan(lanes).lanes).cost,
      predictor(profile, lanes).cost,
      inCells(PREDICTOR_CELLS * lanes * profile.sampleBits),
    ]);
  }
  const restored = restoredValues(shape);
  return addedUp([
    groupBackEndCost(shape, readerWordBytes(shape)),
    runningMeans(code, 1).cost,
    restorer(profile, restored).cost,
    inCells(RESTORER_CELLS * restored * profile.sampleBits),
  ]);
}
