// The source of the levels, for both cores.
import { bitsToHold, span } from '../../../../../model/arithmetic.js';
import {
  type GroupsCode,
  MEAN_FRACTION_BITS,
  meanPlan,
  pullOf,
} from '../../../../../model/fitted/kinds/groups/arrangement.js';
import { SUM_SIZES } from '../../../../../model/fitted/kinds/groups/code/group.js';
import type { Part } from '../../../../design.js';
import { part } from '../../../../part.js';
import type { Cost } from '../../../../parts/cost/cost.js';
import { addedUp } from '../../../cost/options-cost.js';
import { wrapped } from '../../samples/sample-shape.js';
import { groupShape, laneRanges, SUM_BITS } from '../code/group-shape.js';
import { recall } from './history.js';

/** The registers of the whole loop: the shift and sum, the pull, the mean and the level. */
const LOOP_CLOCKS = 4;

/** Whether the lag leaves the loop all its registers. If not, the core runs at a slower clock. */
export function hasTimeForLevels({ profile }: GroupsCode, lanes: number): boolean {
  return meanPlan(profile).distance >= LOOP_CLOCKS * lanes;
}

/** A mean lies above -4 and below the misses' width plus 1, and has a sign. */
export const meanBits = (missBits: number): number => bitsToHold(missBits) + 1 + MEAN_FRACTION_BITS;

/** Its cost is that of its memories. */
export function runningMeans(code: GroupsCode, lanes: number): Part & { cost: Cost } {
  const { profile } = code;
  const { missBits, shiftBits, maxShift } = groupShape(code);
  const { means, distance } = meanPlan(profile);
  const clocks = Math.min(LOOP_CLOCKS, Math.floor(distance / lanes));
  const bits = meanBits(missBits);
  const wholeBits = bits - MEAN_FRACTION_BITS;
  // A lone mean passes from lane to lane within a clock.
  const isChained = means < lanes;
  const [near, far] = [
    { name: 'earlier', distance: Math.max(means, lanes) },
    { name: 'known', distance: distance - lanes * (clocks - 1) },
  ].sort((a, b) => a.distance - b.distance);
  const recalls = [
    recall({ ...near, now: 'after', lanes, bits }),
    recall({ name: far.name, distance: far.distance - near.distance, now: near.name, lanes, bits }),
  ];
  const [meanRanges, shiftRanges, sumRanges] = [bits, shiftBits, SUM_BITS].map((width) =>
    laneRanges(lanes, width),
  );
  const view = {
    means,
    distance,
    bits,
    shiftBits,
    wholeBits,
    meansBits: lanes * bits,
    shiftsBits: lanes * shiftBits,
    sumsBits: lanes * SUM_BITS,
    holdsPull: clocks > 2,
    holdsLevel: clocks > 3,
    sumPulls: SUM_SIZES.map((size) => wrapped(pullOf(size, profile.levelBias), bits)),
    shiftPulls: span(0, maxShift).map((shift) => pullOf(8 * shift, 0)),
    levels: span(0, maxShift),
    recalls,
    lanes: span(0, lanes - 1).map((lane) => ({
      mean: meanRanges[lane],
      shift: shiftRanges[lane],
      sum: sumRanges[lane],
      before: !isChained
        ? `earlier${meanRanges[lane]}`
        : lane > 0
          ? 'after_0'
          : `earlier${meanRanges[1]}`,
    })),
  };
  const module = lanes > 1 ? `running_means_by_${lanes}` : 'running_means';
  const parts = recalls.flatMap((each) => each.parts);
  return {
    ...part('fitted/kinds/groups/history/running_means', view, module),
    parts,
    cost: addedUp(recalls.map((each) => each.cost)),
  };
}
