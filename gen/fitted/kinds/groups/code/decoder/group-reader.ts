// The decoder's part of the group code: words of code and levels in, groups of misses out.
import { span } from '../../../../../../model/arithmetic.js';
import { QUOTIENT_ROWS } from '../../../../../../model/fitted/kinds/groups/code/fast.js';
import { GROUP, RANK_CODES } from '../../../../../../model/fitted/kinds/groups/code/group.js';
import type { GroupCode } from '../../../../../../model/fitted/kinds/groups/code/headers.js';
import type { Part, Stage } from '../../../../../design.js';
import { part, stage } from '../../../../../part.js';
import { bits, concat, dec, times, top, widen } from '../../../../../spell.js';
import { wordShape } from '../../../../../stream/words.js';
import { limitsTail, packetLimit } from '../../../../packets/packet-limit.js';
import { frameReader } from '../../../../reader/frame-reader.js';
import { windowShape } from '../../../../reader/window.js';
import type { FittedShape } from '../../../../shape.js';
import { type GroupShape, groupShape, laneRanges, RANK_BITS, SUM_BITS } from '../group-shape.js';
import { groupParser, HEAD_BITS } from './group-parser.js';

const FOLDER = 'fitted/kinds/groups/code/decoder';

/** What a frame's first cut takes more than in a window that is not paced: a look, and two clocks. */
const STARTING_CLOCKS = 3;
/** One for the verdict, and one for the slot. */
const ENDING_CLOCKS = 2;

export const UNRANKER_RAMS = 2;

function groupUnranker(): Part {
  const widths = [...new Set(RANK_CODES.map((each) => each.bits))];
  const rankOf = (width: number): string => {
    const fields = [`is_long && field[${RANK_BITS - 1 - width}]`, `field${top(width, RANK_BITS)}`];
    return width > 0 ? widen(concat(fields), width + 1, RANK_BITS) : dec(0, RANK_BITS);
  };
  return part(`${FOLDER}/group_unranker`, {
    forms: widths.map((width) => ({
      sums: RANK_CODES.flatMap((each, sum) => (each.bits === width ? [dec(sum, SUM_BITS)] : [])),
      rank: rankOf(width),
    })),
    rows: Array.from(QUOTIENT_ROWS, (value, rank) => ({ rank, value })),
  });
}

function missJoiner(shape: GroupShape): Part {
  const { missBits, maxShift } = shape;
  const [whole, rest] = [Math.floor(missBits / SUM_BITS), missBits % SUM_BITS];
  const members = laneRanges(GROUP, missBits).map((range, member) => {
    const turned = `turned_${member}_q`;
    return {
      range,
      quotient: laneRanges(GROUP, SUM_BITS)[member],
      high: rest > 0 ? concat([turned + bits(rest), times(turned, whole)]) : times(turned, whole),
      low: span(1, maxShift).map((at) => `planes[${GROUP * (maxShift - at + 1) - 1 - member}]`),
    };
  });
  return part(`${FOLDER}/miss_joiner`, { ...shape, members });
}

/** Its latency is that from an empty frame's first word to its end. */
export function groupReader(core: FittedShape, wordBytes: number): Stage {
  const code: GroupCode = core.code;
  const shape = groupShape(code);
  const reading = { prefixBits: HEAD_BITS, trailBits: shape.planesBits };
  const window = windowShape(code, wordBytes, HEAD_BITS, reading);
  const frames = frameReader(core, window);
  const view = {
    ...shape,
    ...window,
    word: wordShape(wordBytes),
    tailBits: code.tailBits,
    unitGroups: code.unitCodewords ?? 1,
    packets: core.packet !== undefined,
    limitsTail: limitsTail(core),
  };
  const parts = [frames, groupParser(code, window), groupUnranker(), missJoiner(shape)];
  return {
    ...stage(`${FOLDER}/group_reader`, view, frames.latency + STARTING_CLOCKS + ENDING_CLOCKS),
    parts: [...parts, ...packetLimit(core, 0)],
  };
}
