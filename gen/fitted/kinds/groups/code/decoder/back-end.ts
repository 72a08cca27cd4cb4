// The decoder's back end for any kind with the group code. The kind brings its levels and its restorer.
import { bitsToHold, span } from '../../../../../../model/arithmetic.js';
import { sampleLayout } from '../../../../../../model/bits/sample-format.js';
import { unitOrder } from '../../../../../../model/fitted/kinds/groups/arrangement.js';
import { GROUP } from '../../../../../../model/fitted/kinds/groups/code/group.js';
import type { WordPlan } from '../../../../../../model/fitted/kinds/groups/coders/words.js';
import type { Part, Stage } from '../../../../../design.js';
import { stage } from '../../../../../part.js';
import { widen } from '../../../../../spell.js';
import { wordShape } from '../../../../../stream/words.js';
import type { BackEnd } from '../../../../reader/back-end.js';
import type { FittedShape } from '../../../../shape.js';
import { signExtended } from '../../../samples/sample-shape.js';
import { groupShape, laneRanges } from '../group-shape.js';
import { groupReader } from './group-reader.js';

const FOLDER = 'fitted/kinds/groups/code/decoder';

export interface Restoring {
  /** The values that the restorer takes at once: at most half a unit. */
  beatValues: number;
  /**
   * Ports: clk, rst, s_misses (unfolded, the first on top), m_values, and on both sides tag, last,
   * valid and ready. The parameter TAG_BITS is the width of the tag, which it only carries along.
   */
  restorer: Stage;
  /** Ports: clk, rst, and the other side of the macro `levelPorts`. */
  levels: Part;
}

function spreader({ code }: FittedShape, plan: WordPlan, beatValues: number): Stage {
  const { missBits, groupBits } = groupShape(code);
  const { unitBytes, tailBits } = code;
  const order = unitOrder(plan.channels);
  const ranges = laneRanges(order.length, missBits);
  const beatBytes = beatValues * sampleLayout(plan.sampleFormat).bytes;
  const view = {
    missBits,
    groupBits,
    groups: order.length / GROUP,
    members: laneRanges(GROUP, missBits),
    unitBits: order.length * missBits,
    earlierBits: (order.length - GROUP) * missBits,
    inOrder: order.map((_, place) => `gathered_q${ranges[order.indexOf(place)]}`),
    beatValues,
    beatBits: beatValues * missBits,
    unitBytes,
    beatBytes,
    tailBits,
    countBits: bitsToHold(unitBytes),
    lengthBits: bitsToHold(beatBytes),
  };
  return stage(`${FOLDER}/spreader`, view, 1);
}

export function groupBackEnd(
  shape: FittedShape,
  wordBytes: number,
  plan: WordPlan,
  { beatValues, restorer, levels }: Restoring,
): BackEnd {
  const { bytes, bigEndian, signed } = sampleLayout(plan.sampleFormat);
  const beat = wordShape(beatValues * bytes);
  const stages = [groupReader(shape, wordBytes), spreader(shape, plan, beatValues), restorer];
  const inWord = bigEndian ? laneRanges(bytes, 8) : laneRanges(bytes, 8).reverse();
  const view = {
    ...groupShape(shape.code),
    word: wordShape(wordBytes),
    beat,
    beatBits: beatValues * plan.sampleBits,
    wordBits: 8 * bytes,
    tailBits: shape.code.tailBits,
    tagBits: beat.lengthBits + 1,
    levels: levels.module,
    restorer: restorer.module,
    values: laneRanges(beatValues, plan.sampleBits).map((range, lane) => ({
      range,
      word: (signed ? signExtended : widen)(`value_${lane}`, plan.sampleBits, 8 * bytes),
    })),
    bytes: span(0, beatValues - 1).flatMap((lane) => inWord.map((range) => `word_${lane}${range}`)),
  };
  const latency = stages.reduce((all, each) => all + each.latency, 0);
  return {
    stage: {
      ...stage(`${FOLDER}/group_back_end`, view, latency, 'back_end'),
      parts: [...stages, levels],
    },
    countBits: 0,
    givenBytes: beat.bytes,
  };
}
