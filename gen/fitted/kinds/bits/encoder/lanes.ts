// The front end of the parallel architecture: every block of a word has a coder of its own.
import { bitsToHold, span } from '../../../../../model/arithmetic.js';
import type { FittedCode } from '../../../../../model/fitted/frame/code.js';
import type { BitsProfile } from '../../../../../model/fitted/kinds/bits/profile.js';
import { stage } from '../../../../part.js';
import { dec, top, widen } from '../../../../spell.js';
import { wordShape, type WordShape } from '../../../../stream/words.js';
import {
  type FrontEnd,
  leastClocks,
  type RunFeed,
  slotPorts,
  type SlotPorts,
} from '../../../writer/front-end.js';
import type { Chunk } from '../../../writer/joiner.js';
import { runCoder } from '../../../writer/runs.js';
import { blockCoder } from './block-coder.js';
import { type BlockField, blockFields } from './block-fields.js';

interface LaneView extends BlockField {
  codeword: string;
  length: string;
  /** The run that ends in this lane, unless it is the last: when it does, and its length. */
  shortRun: { ends: string; length: string; name: string; lateName: string } | false;
  /** The block's codeword or the run's, as wide as the lane. */
  either: Record<'codeword' | 'length', string>;
}

interface LanesView {
  word: WordShape;
  ports: SlotPorts;
  lanes: LaneView[];
  clocks: number;
  block: Chunk;
  /** For more than one lane. */
  wide:
    | { leading: string; trailing: string; shortBits: number; short: Chunk; shortWaits: number }
    | false;
}

/** The count of empty lanes, from the first of `order` up to one that is not; `all` if none is. */
function streak(order: number[], bits: number, all = dec(order.length, bits)): string {
  return order.map((lane, count) => `!empty_q[${lane}] ? ${dec(count, bits)} : `).join('') + all;
}

function runFeed(lanes: number): RunFeed {
  const isWide = lanes > 1;
  return {
    clocks: isWide ? 2 : 1,
    addedBits: bitsToHold(lanes),
    mostOver: lanes - 1,
    hasSeed: isWide,
    place: 'before',
  };
}

export function lanesFrontEnd(
  code: FittedCode<BitsProfile>,
  lanes: number,
  joinsEnd = false,
): FrontEnd {
  const word = wordShape(lanes * code.unitBytes);
  const runs = runFeed(lanes);
  const coder = blockCoder(code, leastClocks(runs));
  const short = lanes > 1 && runCoder('short_run_coder', code, lanes - 1);
  const lengths = [coder.chunk, ...(short ? [short.chunk] : [])].flatMap(
    ({ lengths = [] }) => lengths,
  );
  const slots = { lanes, lengths, clocks: coder.stage.latency, runs, joinsEnd };
  const ports = slotPorts(code, slots);
  const shortBits = bitsToHold(lanes - 1);
  const shortRun = (lane: number): LaneView['shortRun'] => ({
    name: `run_${lane}`,
    lateName: `late_run_${lane}`,
    ends: `!empty_q[${lane + 1}]`,
    length: streak(
      span(0, lane).reverse(),
      shortBits,
      `in_run_q ? ${dec(0, shortBits)} : ${dec(lane + 1, shortBits)}`,
    ),
  });
  const either = (lane: number, field: string, width: 'bits' | 'lengthBits', to: number): string =>
    [
      widen(`${field}_${lane}`, coder.chunk[width], to),
      ...(short && lane < lanes - 1 ? [widen(`run_${field}_${lane}`, short.chunk[width], to)] : []),
    ].join(' | ');
  const view: LanesView = {
    word,
    ports,
    lanes: blockFields(code.unitBytes, lanes).map((field, lane) => ({
      ...field,
      codeword: top(ports.codewordBits, ports.codewordsBits, lane * ports.codewordBits),
      length: top(ports.lengthBits, ports.lengthsBits, lane * ports.lengthBits),
      shortRun: lane < lanes - 1 && shortRun(lane),
      either: {
        codeword: either(lane, 'codeword', 'bits', ports.codewordBits),
        length: either(lane, 'length', 'lengthBits', ports.lengthBits),
      },
    })),
    clocks: slots.clocks,
    block: coder.chunk,
    wide: short && {
      leading: streak(span(0, lanes - 1), runs.addedBits),
      trailing: streak(span(0, lanes - 1).reverse(), runs.addedBits),
      shortBits,
      short: short.chunk,
      shortWaits: slots.clocks - 2,
    },
  };
  const parts = [coder.stage, ...(short ? [short.part] : [])];
  return {
    stage: {
      ...stage('fitted/kinds/bits/encoder/lanes', view, joinsEnd ? 0 : 1, 'front_end'),
      parts,
    },
    slots,
    neverWaits: joinsEnd,
  };
}
