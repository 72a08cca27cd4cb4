// The back end with copies: the block reader, and behind it the window of events.
import type { Stage } from '../../../../design.js';
import { stage } from '../../../../part.js';
import { dec, downTo, times, widen } from '../../../../spell.js';
import { SKID_BUFFER } from '../../../../stream/stream.js';
import { wordShape, type WordShape } from '../../../../stream/words.js';
import { limitsTail, packetLimit } from '../../../packets/packet-limit.js';
import type { BackEnd } from '../../../reader/back-end.js';
import { blockReader } from '../../bits/decoder/block-reader.js';
import { asBitsCode, type CopiesShape } from '../blocks.js';
import { type EventShape, eventShape } from '../event.js';

/** To find the source, to read it, and to give the slot. */
const EXPANDER_CLOCKS = 3;
/** To count a slot, and to drop it. */
const LIMIT_CLOCKS = 2;

interface SlotsView {
  event: EventShape;
  /** A copied block takes its short run along. That saves a clock only where a beat holds several blocks. */
  hasGap: boolean;
}

interface ExpanderView extends SlotsView {
  shortest: number;
  /** The bits of a literal long run that do not fit beside a block's. */
  longRunTop: string;
}

interface LimiterView extends SlotsView {
  limitsTail: boolean;
}

interface CopyReaderView extends SlotsView {
  word: WordShape;
  packets: boolean;
}

export function expander(slots: SlotsView, shortest: number): Stage {
  const { n, valueBits, shortBits } = slots.event;
  const top = widen(`literal_q${downTo(valueBits, n)}`, valueBits - n, shortBits);
  const longRunTop = valueBits > n ? `${times('long_q', shortBits)} & ${top}` : dec(0, shortBits);
  const view: ExpanderView = { ...slots, shortest, longRunTop };
  return stage('fitted/kinds/copies/decoder/expander', view, EXPANDER_CLOCKS);
}

export function copyReader(shape: CopiesShape, wordBytes: number): BackEnd {
  const event = eventShape(shape.code);
  const slots: SlotsView = { event, hasGap: shape.beatUnits > 1 };
  const limiter: LimiterView = { ...slots, limitsTail: limitsTail(shape) };
  const packets = shape.packet !== undefined;
  const path = [
    blockReader(shape, asBitsCode(shape.code), wordBytes),
    {
      ...stage('fitted/kinds/copies/decoder/slot_buffer', slots, SKID_BUFFER.latency),
      parts: [SKID_BUFFER],
    },
    expander(slots, shape.code.profile.matchLengths[0]),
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
    gapBits: slots.hasGap ? event.shortBits : 0,
  };
}
