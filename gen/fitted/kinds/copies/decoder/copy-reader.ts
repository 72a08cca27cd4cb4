// The back end with copies: the block reader, and behind it the window of events.
import { bitsToHold } from '../../../../../model/arithmetic.js';
import { FULL_REPEAT } from '../../../../../model/fitted/kinds/copies/code.js';
import { stage } from '../../../../part.js';
import { wordShape, type WordShape } from '../../../../stream/words.js';
import { limitsTail, packetLimit } from '../../../packets/packet-limit.js';
import type { BackEnd } from '../../../reader/back-end.js';
import { blockReader } from '../../bits/decoder/block-reader.js';
import { asBitsShape, type CopiesShape } from '../blocks.js';
import { type EventShape, eventShape } from '../event.js';

/** To find the source, to read it, and to give the slot. */
const EXPANDER_CLOCKS = 3;
/** To count a slot, and to drop it. */
const LIMIT_CLOCKS = 2;

interface SlotsView {
  event: EventShape;
  /** Holds a run, a distance or a repeat. */
  numberBits: number;
}

interface ExpanderView extends SlotsView {
  shortest: number;
  leftBits: number;
}

interface LimiterView extends SlotsView {
  limitsTail: boolean;
}

interface CopyReaderView extends SlotsView {
  word: WordShape;
  packets: boolean;
}

export function copyReader(shape: CopiesShape, wordBytes: number): BackEnd {
  const event = eventShape(shape.code);
  const leftBits = bitsToHold(FULL_REPEAT);
  const slots: SlotsView = {
    event,
    numberBits: Math.max(event.runBits, event.placeBits, leftBits),
  };
  const blocks = asBitsShape(shape);
  const expander: ExpanderView = {
    ...slots,
    shortest: shape.code.profile.matchLengths[0],
    leftBits,
  };
  const limiter: LimiterView = { ...slots, limitsTail: limitsTail(shape) };
  const packets = shape.packet !== undefined;
  const path = [
    blockReader(blocks, blocks.code, wordBytes),
    stage('fitted/kinds/copies/decoder/expander', expander, EXPANDER_CLOCKS),
    ...(packets ? [stage('fitted/kinds/copies/decoder/slot_limiter', limiter, LIMIT_CLOCKS)] : []),
  ];
  const view: CopyReaderView = { ...slots, word: wordShape(wordBytes), packets };
  const latency = path.reduce((clocks, each) => clocks + each.latency, 0);
  const limits = packetLimit(shape, event.runBits).map((limit) => ({
    ...limit,
    module: 'expanded_limit',
  }));
  return {
    stage: {
      ...stage('fitted/kinds/copies/decoder/copy_reader', view, latency),
      parts: [...path, ...limits],
    },
    countBits: event.runBits,
  };
}
