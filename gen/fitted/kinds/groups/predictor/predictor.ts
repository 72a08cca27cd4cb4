// The predictor of the code for samples, for several samples a clock, and its inverse.
import { sum } from '../../../../../model/arithmetic.js';
import type { GroupsProfile } from '../../../../../model/fitted/kinds/groups/profile.js';
import type { Stage } from '../../../../design.js';
import { part, stage } from '../../../../part.js';
import type { Cost } from '../../../../parts/cost/cost.js';
import { addedUp, inCells } from '../../../cost/options-cost.js';
import { laneRanges } from '../code/group-shape.js';
import { type Recall, recall } from '../history/history.js';
import { adderTree, type Level, weighedSteps } from './adder-tree.js';

const FOLDER = 'fitted/kinds/groups/predictor';
/** Less a guess that was rounded to the nearest, a step keeps this many eighths. */
const ROUNDING = 3;

/** With the cost of its memories and its trees of adders. */
type Costed = Stage & { cost: Cost };

function costOf(recalls: Recall[], levels: Level[], sumsBits: number): Cost {
  const sums = sum(levels.map((level) => level.sums.length));
  return addedUp([inCells(sums * sumsBits), ...recalls.map((each) => each.cost)]);
}

/** Each channel's last steps, the newest first. They come `early` samples sooner than their own. */
function lastSteps(profile: GroupsProfile, lanes: number, now: string, early = 0): Recall[] {
  const { coefficients, channels, sampleBits: bits } = profile;
  return weighedSteps(coefficients, bits).steps.map((_, age) =>
    recall({
      name: `steps_${age + 1}`,
      now: age > 0 ? `steps_${age}` : now,
      distance: age > 0 ? channels : channels - early,
      lanes,
      bits,
    }),
  );
}

export function predictor(profile: GroupsProfile, lanes: number): Costed {
  const { channels, coefficients, sampleBits: bits } = profile;
  const weighed = weighedSteps(coefficients, bits);
  const tree = adderTree({ added: ['eighths', ...weighed.taken], taken: weighed.added }, true);
  const rounding = ROUNDING + tree.levels.filter(({ inverts }) => inverts).length;
  const back = { lanes, distance: channels, bits };
  const previous = recall({ ...back, name: 'not_previous', now: '~values', fresh: 2 ** bits - 1 });
  const steps = lastSteps(profile, lanes, 'steps_q');
  const view = { valuesBits: lanes * bits, lanes: laneRanges(lanes, bits), previous, steps };
  const parts = [
    part(`${FOLDER}/miss_adder`, { ...weighed, ...tree, rounding }),
    ...[previous, ...steps].flatMap((each) => each.parts),
  ];
  const cost = costOf([previous, ...steps], tree.levels, lanes * weighed.sumBits);
  return { ...stage(`${FOLDER}/predictor`, view, 1 + tree.levels.length), parts, cost };
}

/** With a guess, no channel may come twice in a beat. */
export function restorer(profile: GroupsProfile, lanes: number): Costed {
  const { channels, coefficients, sampleBits: bits } = profile;
  const weighed = weighedSteps(coefficients, bits);
  const guesses = weighed.steps.length > 0;
  const tree = guesses ? adderTree(weighed, false) : { levels: [], total: '' };
  // A step is a beat on its way to the history, and the other beats of a round go to the tree.
  const registers = Math.max(0, Math.min(tree.levels.length, Math.floor(channels / lanes) - 1));
  const steps = lastSteps(profile, lanes, 'steps_d', registers * lanes);
  const ranges = laneRanges(lanes, bits);
  const isChained = channels < lanes;
  const previous = isChained
    ? recall({ name: 'previous', now: `values${ranges[lanes - 1]}`, lanes: 1, distance: 1, bits })
    : recall({ name: 'previous', now: 'values', lanes, distance: channels, bits });
  const view = {
    missBits: bits,
    valuesBits: lanes * bits,
    lanes: ranges.map((range, lane) => ({
      range,
      before: !isChained ? `previous${range}` : lane > 0 ? `value_${lane - 1}` : 'previous',
    })),
    registers,
    previous,
    steps,
  };
  const parts = [
    part(`${FOLDER}/step_adder`, { ...weighed, ...tree, registers }),
    ...[previous, ...steps].flatMap((each) => each.parts),
  ];
  const cost = costOf([previous, ...steps], tree.levels, lanes * weighed.sumBits);
  return { ...stage(`${FOLDER}/restorer`, view, 1 + Number(guesses)), parts, cost };
}
