// The decoder's back end for any kind with the group code. The kind brings its levels and its restorer.
import { bitsToHold, span } from '../../../../../../model/arithmetic.js';
import { sampleLayout } from '../../../../../../model/bits/sample-format.js';
import { unitOrder } from '../../../../../../model/fitted/kinds/groups/arrangement.js';
import { GROUP } from '../../../../../../model/fitted/kinds/groups/code/group.js';
import type { WordPlan } from '../../../../../../model/fitted/kinds/groups/coders/words.js';
import type { Part, Stage } from '../../../../../design.js';
import { stage } from '../../../../../part.js';
import { dec, widen } from '../../../../../spell.js';
import { type WordShape, wordShape } from '../../../../../stream/words.js';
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

/** None unless the data bus is wider by a power of two. */
function collector(beat: WordShape, dataBytes: number): Stage[] {
  const turnBits = Math.log2(dataBytes / beat.bytes);
  if (turnBits < 1 || !Number.isInteger(turnBits)) return [];
  const given = wordShape(dataBytes);
  const view = {
    beat,
    given,
    beatBits: 8 * beat.bytes,
    turnBits,
    turns: laneRanges(2 ** turnBits, 8 * beat.bytes),
    earlier: `${widen('turn_q', turnBits, given.lengthBits)} * ${dec(beat.bytes, given.lengthBits)}`,
  };
  return [stage(`${FOLDER}/collector`, view, 1)];
}

export function groupBackEnd(
  shape: FittedShape,
  wordBytes: number,
  plan: WordPlan,
  { beatValues, restorer, levels }: Restoring,
): BackEnd {
  const { bytes, bigEndian, signed } = sampleLayout(plan.sampleFormat);
  const beat = wordShape(beatValues * bytes);
  const collecting = collector(beat, shape.dataBytes);
  const given = collecting.length > 0 ? wordShape(shape.dataBytes) : beat;
  const stages = [
    groupReader(shape, wordBytes),
    spreader(shape, plan, beatValues),
    restorer,
    ...collecting,
  ];
  const inWord = bigEndian ? laneRanges(bytes, 8) : laneRanges(bytes, 8).reverse();
  const view = {
    ...groupShape(shape.code),
    word: wordShape(wordBytes),
    beat,
    given,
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
    givenBytes: given.bytes,
  };
}
