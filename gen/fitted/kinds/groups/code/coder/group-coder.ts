// The encoder's part of the group code: groups of misses and their levels in, slots out.
import { bitsToHold, span } from '../../../../../../model/arithmetic.js';
import {
  choose2,
  choose3,
  GROUP,
  MAX_SUM,
} from '../../../../../../model/fitted/kinds/groups/code/group.js';
import type { GroupCode } from '../../../../../../model/fitted/kinds/groups/code/headers.js';
import type { Part, Stage } from '../../../../../design.js';
import { part, stage } from '../../../../../part.js';
import { delayLinePart } from '../../../../../parts/delay-line.js';
import { bits, top } from '../../../../../spell.js';
import { slotPorts, type SlotShape } from '../../../../writer/front-end.js';
import { groupShape, SUM_BITS } from '../group-shape.js';
import { type Builder, codewordBuilder, pieceBuilder } from './builders.js';
import { CARRY, carry, type Pace } from './carry.js';
import { normalizer } from './normalizer.js';

const FOLDER = 'fitted/kinds/groups/code/coder';
const SUMMING_CLOCKS = 3;
const RANKING_CLOCKS = 4;
const BUILDING_CLOCKS = 3;
const CHOICE_BITS = 3;

export interface CoderPlan {
  pace: Pace;
  /** Groups a clock; 1 at a pace of 4. */
  lanes: number;
  /** As in SlotShape: a frame's last groups and its end share a slot. */
  joinsEnd?: boolean;
  /** A group's misses stay until the next group may come. */
  isHeld?: boolean;
}

/** The stages that hold a group's window, meet its level, hold its shift, and hold its rank. */
type Stages = Record<'window' | 'level' | 'chosen' | 'ranked', number>;

function stagesAfter(window: number): Stages {
  const level = window + SUMMING_CLOCKS;
  return { window, level, chosen: level + 1, ranked: level + 1 + RANKING_CLOCKS };
}

function groupLane(
  code: GroupCode,
  { pace, isHeld }: CoderPlan,
  builder: Builder,
  at: Stages,
): Part {
  const shape = groupShape(code);
  const { missBits, shiftBits, planesBits } = shape;
  const stages = at.ranked + BUILDING_CLOCKS;
  const late = (early: string, width: number, from: number, to: number, name = early): object =>
    carry({ name: `late_${name}`, early, bits: width }, { from, to }, pace);
  const symbolBits = CHOICE_BITS + shiftBits + SUM_BITS;
  const view = {
    ...shape,
    isWhole: pace === 1,
    at,
    stages,
    codewordBits: builder.codewordBits,
    lengthBits: bitsToHold(builder.codewordBits),
    planes: span(0, missBits - 1)
      .reverse()
      .map((plane) => span(1, GROUP).map((miss) => `misses[${(GROUP - miss) * missBits + plane}]`))
      .map((plane) => plane.join(', ')),
    lateBase: late('base', shiftBits, at.window, at.level - 1),
    lateWindow: late('window', GROUP * GROUP, at.window, at.chosen),
    lateSum: late('sum', SUM_BITS, at.chosen, at.chosen + 1),
    lateSymbol: late('{choice, shift, sum}', symbolBits, at.chosen, at.ranked, 'symbol'),
    latePlanes:
      pace > 1 &&
      carry(
        { name: 'late_planes', early: `planes${bits(planesBits)}`, bits: planesBits },
        { from: 0, isHeld, to: at.ranked + 2, until: at.ranked + 3 },
        pace,
      ),
  };
  const sums = span(0, MAX_SUM);
  const parts = [
    builder,
    part(`${FOLDER}/shift_chooser`, {
      shiftBits,
      topBits: Math.max(shiftBits, bitsToHold(missBits - 1)),
    }),
    part(`${FOLDER}/group_ranker`, {
      secondWeights: sums.map((sum) => choose2(sum + 1)),
      thirdWeights: sums.map((sum) => choose3(sum + 2)),
    }),
    delayLinePart({ n: planesBits, blocks: stages, inRam: true }, 'planes_line'),
  ];
  return { ...part(`${FOLDER}/group_lane`, view), parts };
}

export interface GroupCoder {
  /** Its latency is that from a frame's end to the end's slot. */
  stage: Stage;
  slots: SlotShape;
  /** From s_valid to the step that reads its level. */
  levelClocks: number;
}

export function groupCoder(
  code: GroupCode,
  { pace, lanes, joinsEnd = false, isHeld }: CoderPlan,
): GroupCoder {
  const shape = groupShape(code);
  const { groupBits, shiftBits } = shape;
  const isWhole = pace === 1;
  const builder = isWhole ? codewordBuilder(code) : pieceBuilder(code);
  const normalizing = normalizer(shape);
  const at = stagesAfter(normalizing.latency);
  const slots: SlotShape = {
    lanes,
    lengths: span(0, builder.codewordBits),
    clocks: 1,
    ...(joinsEnd && { joinsEnd }),
  };
  const ports = slotPorts(code, slots);
  const stages = at.ranked + BUILDING_CLOCKS;
  const endStage = stages - 1;
  const field = (width: number, lane: number): string => top(width, lanes * width, lane * width);
  const flag = (name: string, early: string, to: number): object =>
    carry({ name, early, bits: 1 }, { from: 0, to }, pace);
  const view = {
    isWhole,
    joinsEnd,
    at,
    stages,
    lastStage: isWhole ? endStage : stages,
    ports,
    missesBits: lanes * groupBits,
    shiftsBits: lanes * shiftBits,
    sumsBits: lanes * SUM_BITS,
    levelEnd: flag('level_end', 's_end', at.level),
    secondPresent: flag('second_present', 's_present[0]', at.ranked),
    lateTag: carry(
      {
        name: 'late_tag',
        early: '{s_present, s_end, s_error, s_tail}',
        bits: lanes + 2 + ports.tailBits,
      },
      { from: 0, to: isWhole ? endStage : at.ranked - 1, until: endStage },
      pace,
    ),
    lanes: span(0, lanes - 1).map((lane) => ({
      misses: field(groupBits, lane),
      shift: field(shiftBits, lane),
      sum: field(SUM_BITS, lane),
      codeword: field(ports.codewordBits, lane),
      length: field(ports.lengthBits, lane),
    })),
  };
  const parts = [CARRY, normalizing, groupLane(code, { pace, lanes, isHeld }, builder, at)];
  return {
    stage: { ...stage(`${FOLDER}/group_coder`, view, endStage), parts },
    slots,
    levelClocks: at.level,
  };
}
