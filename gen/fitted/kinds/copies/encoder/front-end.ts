// The front end with copies: blocks become events, events wait in a queue, and the matcher codes them.
import type { Stage } from '../../../../design.js';
import { part, stage } from '../../../../part.js';
import { concat, widen } from '../../../../spell.js';
import { DELAY } from '../../../../stream/stream.js';
import { wordShape, type WordShape } from '../../../../stream/words.js';
import {
  type FrontEnd,
  type RunFeed,
  slotPorts,
  type SlotPorts,
} from '../../../writer/front-end.js';
import { runCounter } from '../../../writer/runs.js';
import { skipper } from '../../bits/encoder/skip.js';
import type { CopiesShape } from '../blocks.js';
import { type EventShape, eventShape } from '../event.js';
import { matcher } from './matcher.js';
import { copySearch, type QueueShape, queueShape } from './search.js';
import { symbolCoder } from './symbol-coder.js';

/** From the slot of an empty frame's end to its event, and from the matcher's verdict to its slot. */
const EVENT_CLOCKS = 4;
const SPLIT_CLOCKS = 1;

interface EventMakerView {
  event: EventShape;
  word: WordShape;
  skips: boolean;
  joins: boolean;
  gapBits: number;
  tailBits: number;
  /** What the end's event holds in place of a block's low bits. */
  endingBits: number;
  longRun: string;
}

/** A source that cannot wait must not lose a clock at each packet's end. With skipping it has some to spare. */
const joinsEnds = ({ packet, beatUnits }: CopiesShape): boolean =>
  packet !== undefined && beatUnits === 1;

function eventMaker(shape: CopiesShape, tailBits: number): Stage {
  const { code, beatUnits } = shape;
  const event = eventShape(code);
  const alignedBits = Math.log2(beatUnits);
  const feed: RunFeed = {
    clocks: 1,
    addedBits: alignedBits + 1,
    mostOver: beatUnits - 1,
    alignedBits,
    place: 'joined',
  };
  const skips = beatUnits > 1 ? [skipper(event.n, beatUnits, tailBits)] : [];
  const longRun = concat([`run[${event.runBits - 1}:${event.shortBits}]`, 'long_low']);
  const view: EventMakerView = {
    event,
    word: wordShape(beatUnits * code.unitBytes),
    skips: beatUnits > 1,
    joins: joinsEnds(shape),
    gapBits: feed.addedBits,
    tailBits,
    endingBits: tailBits + 1,
    longRun: widen(longRun, event.runBits, event.bits - 1),
  };
  const latency = (skips.at(0)?.latency ?? 0) + EVENT_CLOCKS;
  return {
    ...stage('fitted/kinds/copies/encoder/event_maker', view, latency),
    parts: [DELAY, runCounter(code, feed), ...skips],
  };
}

interface InserterView {
  event: EventShape;
  endingBits: number;
}

interface SplitterView {
  event: EventShape;
}

interface FrontEndView extends SplitterView {
  word: WordShape;
  ports: SlotPorts;
  queue: QueueShape;
  joins: boolean;
}

export function copyFrontEnd(shape: CopiesShape): FrontEnd {
  const { code, beatUnits } = shape;
  const coder = symbolCoder(code);
  const slots = { lanes: 1, lengths: coder.lengths, clocks: coder.stage.latency };
  const ports = slotPorts(code, slots);
  const fields: SplitterView = { event: eventShape(code) };
  const joins = joinsEnds(shape);
  const inserter: InserterView = { event: fields.event, endingBits: ports.tailBits + 1 };
  const path = [
    eventMaker(shape, ports.tailBits),
    ...(joins ? [stage('fitted/kinds/copies/encoder/end_inserter', inserter, 1)] : []),
    copySearch(code),
    matcher(code),
  ];
  const view: FrontEndView = {
    ...fields,
    word: wordShape(beatUnits * code.unitBytes),
    ports,
    queue: queueShape(code),
    joins,
  };
  const latency = path.reduce((clocks, each) => clocks + each.latency, SPLIT_CLOCKS);
  return {
    stage: {
      ...stage('fitted/kinds/copies/encoder/copy_front_end', view, latency, 'front_end'),
      parts: [...path, part('fitted/kinds/copies/encoder/splitter', fields), coder.stage],
    },
    slots,
  };
}
