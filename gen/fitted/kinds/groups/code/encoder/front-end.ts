// The encoder's front end for any kind with the group code. The kind brings its predictor and its levels.
import { span } from '../../../../../../model/arithmetic.js';
import { sampleLayout } from '../../../../../../model/bits/sample-format.js';
import { unitGroups, unitOrder } from '../../../../../../model/fitted/kinds/groups/arrangement.js';
import { GROUP } from '../../../../../../model/fitted/kinds/groups/code/group.js';
import type { GroupCode } from '../../../../../../model/fitted/kinds/groups/code/headers.js';
import type { WordPlan } from '../../../../../../model/fitted/kinds/groups/coders/words.js';
import type { Part, Stage } from '../../../../../design.js';
import { stage } from '../../../../../part.js';
import { concat, dec, downTo, times, top } from '../../../../../spell.js';
import { DELAY } from '../../../../../stream/stream.js';
import { type WordShape, wordShape } from '../../../../../stream/words.js';
import { type FrontEnd, slotPorts } from '../../../../writer/front-end.js';
import { groupShape, laneRanges, SUM_BITS } from '../group-shape.js';
import { blockOf, blockPadder } from './block-padder.js';
import { type CoderPlan, groupCoder } from '../coder/group-coder.js';
import { regrouper } from './regrouper.js';

export interface Predicting {
  /** The values that come in a clock: 1 to 4, or 8. */
  beatValues: number;
  /**
   * Ports: clk, rst, advance, valid, ends (with valid: a new frame follows), values (the first on
   * top), and misses, which come `latency` clocks later, at least one, and are not yet folded.
   */
  predictor: Stage;
  /** Ports: clk, rst, and the other side of the macro `levelPorts`, for the lanes of `coderPlan`. */
  levels: Part;
  /** As in SlotShape. */
  joinsEnd: boolean;
}

export function coderPlan(beatValues: number): CoderPlan {
  return { pace: beatValues > 1 ? 1 : GROUP, lanes: Math.ceil(beatValues / GROUP) };
}

interface LaneSample {
  sample: string;
  /** For each byte above the bits that count: it is there, and is not what they make it. */
  misfits: string[];
}

function laneSample(plan: WordPlan, word: WordShape, lane: number): LaneSample {
  const { sampleBits } = plan;
  const { bytes, bigEndian, signed } = sampleLayout(plan.sampleFormat);
  const placeOf = (weight: number): number =>
    lane * bytes + (bigEndian ? bytes - 1 - weight : weight);
  const weights = span(0, bytes - 1).reverse();
  const name = `sample_${lane}`;
  const misfits = weights
    .filter((weight) => 8 * weight + 8 > sampleBits)
    .map((weight) => {
      const [high, low] = [8 * weight + 8, Math.max(sampleBits, 8 * weight)];
      const isWrong = signed
        ? `${name}${downTo(high, low)} != ${times(`${name}[${sampleBits - 1}]`, high - low)}`
        : `|${name}${downTo(high, low)}`;
      // A byte that is not there is 0, which only a sign can make wrong.
      const isThere = `(!s_last || s_length > ${dec(placeOf(weight), word.lengthBits)})`;
      return signed ? `${isThere} && ${isWrong}` : isWrong;
    });
  const fields = weights.map((weight) => `s_word${top(8, 8 * word.bytes, 8 * placeOf(weight))}`);
  return { sample: concat(fields), misfits };
}

function blockOrder(channels: number, units: number): number[] {
  const order = unitOrder(channels);
  return span(0, units - 1).flatMap((unit) => order.map((place) => unit * order.length + place));
}

export function groupFrontEnd(
  code: GroupCode,
  plan: WordPlan,
  { beatValues, predictor, levels, joinsEnd }: Predicting,
): FrontEnd {
  const { tailBits } = code;
  const { channels } = plan;
  const { missBits, shiftBits, groupBits } = groupShape(code);
  const { bytes } = sampleLayout(plan.sampleFormat);
  const word = wordShape(beatValues * bytes);
  const coding = { ...coderPlan(beatValues), joinsEnd, isHeld: unitGroups(channels) > 1 };
  const { lanes } = coding;
  const { beats, units } = blockOf(code, word.bytes);
  const order = blockOrder(channels, units);
  const coder = groupCoder(code, coding);
  const stages = [
    blockPadder(code, beatValues, bytes, joinsEnd),
    predictor,
    regrouper({ missBits, beatMisses: beatValues, order, tailBits }, coding),
    coder.stage,
  ];
  const present = span(1, units).map((unit) => `late_present[${units - unit}]`);
  const view = {
    word,
    ports: slotPorts(code, coder.slots),
    joinsEnd,
    predictor: predictor.module,
    levels: levels.module,
    wordBits: 8 * bytes,
    missBits,
    valuesBits: beatValues * missBits,
    samples: laneRanges(beatValues, missBits).map((range, lane) => ({
      range,
      ...laneSample(plan, word, lane),
    })),
    isNarrowed: missBits < 8 * bytes,
    missClocks: predictor.latency,
    laterClocks: predictor.latency - 1,
    units,
    tailBits,
    tagBits: beatValues + units + tailBits + 1,
    present: concat(present.map((unit) => times(unit, unitGroups(channels)))),
    coder: {
      lanes,
      missesBits: lanes * groupBits,
      shiftsBits: lanes * shiftBits,
      sumsBits: lanes * SUM_BITS,
    },
  };
  const latency = stages.reduce((all, each) => all + each.latency, 0);
  const template = 'fitted/kinds/groups/code/encoder/group_front_end';
  return {
    stage: { ...stage(template, view, latency, 'front_end'), parts: [DELAY, levels, ...stages] },
    slots: coder.slots,
    ...(joinsEnd && beats === 1 && { neverWaits: true }),
  };
}
