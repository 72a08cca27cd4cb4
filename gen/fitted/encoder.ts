// The encoder of a version-2 core: a front end for its kind of data, amid stages that all kinds share.
import { PACKET_HEADER_BYTES } from '../../model/fitted/packets/format.js';
import type { StreamTop } from '../design.js';
import { part } from '../part.js';
import type { Cost } from '../parts/cost/cost.js';
import { onLinkClock, stallingFifo } from '../stream/fifo/fifo.js';
import { slackBuffer } from '../stream/fifo/slack-buffer.js';
import { gearbox } from '../stream/packer.js';
import { pipeline, type Pipeline, type PipeStage, wireOf } from '../stream/pipeline.js';
import { axisInput, axisOutput } from '../stream/ports.js';
import { powerOfTwoFrom } from '../stream/stream.js';
import { takesWords, wordLayout } from '../stream/words.js';
import { hardwareOf } from './kind.js';
import { fifoCost } from './live/cost.js';
import { type FifoFacts, fifoFacts, NO_FIFO } from './live/facts.js';
import { CODE_FIFO, type FifoPlan, fifoPlan } from './live/plan.js';
import { droppingFifo, pieceCutter, sourceGuard } from './live/stages.js';
import {
  type Demand,
  keepsUp,
  slackWords,
  steadyCodeBytes,
  steadyWordBytes,
} from './packets/rate.js';
import { packetCutter, packetWordBytes, packetWriter } from './packets/writer.js';
import type { FittedShape, FittedSide, SideFacts } from './shape.js';
import { frameWriter, slotBits } from './writer/frame-writer.js';
import { type FrontEnd, slotFields, slotPorts } from './writer/front-end.js';
import { endCodeword, frameCloser, openLayout, openShape } from './writer/open-words.js';

export interface FittedEncoder extends FittedSide, Omit<FifoFacts, 'top'> {
  top: Omit<StreamTop, 'latency'>;
}

interface EncoderView extends Pick<Pipeline, 'steps'>, Pick<FittedEncoder, 'top'> {}

/** What all of an encoder's stages are chosen from. */
interface Plan {
  shape: FittedShape;
  front: FrontEnd;
  facts: SideFacts;
  demand: Demand;
  /** The frame closer adds the end codeword, and not the frame writer. */
  isOpen: boolean;
  /** The coder takes every beat of the data bus at once, while its code is taken. */
  takesAll: boolean;
}

/** The stages from the frame writer to the output. */
interface Back {
  stages: (PipeStage | undefined)[];
  fifo: FifoFacts;
}

const FRAME_LEAVES = 'frame_writer_valid && frame_writer_last';

const beatBytesOf = ({ beatBytes, beatUnits, code }: FittedShape): number =>
  beatBytes ?? beatUnits * code.unitBytes;

function planOf(shape: FittedShape): Plan {
  const { code, dataBytes, packet } = shape;
  const kind = hardwareOf(code.profile);
  const front = kind.frontEnd(shape);
  const facts = kind.facts(shape).encoder;
  const { joinsEnd = false } = front.slots;
  const isOpen = joinsEnd || shape.options.live === true;
  const demand = {
    slotBits: slotBits(code, front.slots, isOpen),
    endBits: endCodeword(code, '').bits,
    packetClocks: Math.ceil((packet ?? 0) / facts.worstBytes),
  };
  const takesAll = joinsEnd && !!front.neverWaits && beatBytesOf(shape) % dataBytes === 0;
  return { shape, front, facts, demand, isOpen, takesAll };
}

function stallingBack({ shape, front, demand, isOpen }: Plan): Back {
  const { code, codeBytes, packet, options } = shape;
  const wordBytes = packet ? packetWordBytes(codeBytes) : codeBytes;
  const plan = options.twoClocks ? fifoPlan(options, codeBytes) : undefined;
  const layout = isOpen ? openLayout(openShape(code, wordBytes)) : wordLayout(8 * wordBytes);
  const depth = isOpen && packet ? slackWords(demand, codeBytes) : 2;
  // A closer for wider words has no time to spare at its input.
  const comesLate = isOpen && wordBytes <= 2;
  const buffer =
    isOpen || packet || plan ? slackBuffer('word_buffer', layout, depth, { comesLate }) : undefined;
  const drains = buffer ? wireOf(buffer, 'stays_ready') : 'm_axis_tready || !m_axis_tvalid';
  const output = axisOutput('code_output', codeBytes, 8);
  return {
    stages: [
      frameWriter(code, front.slots, { wordBytes, isOpen, drains }),
      buffer,
      isOpen ? frameCloser(code, wordBytes, { addsSlack: keepsUp(demand, codeBytes) }) : undefined,
      packet ? packetWriter(code.profile, wordBytes) : undefined,
      gearbox('output_gearbox', wordBytes, codeBytes),
      ...(plan ? stallingFifo(CODE_FIFO, wordLayout(8 * codeBytes), plan.depth) : []),
      plan ? onLinkClock(output) : output,
    ],
    fifo: plan ? fifoFacts(plan, false) : NO_FIFO,
  };
}

/** A word holds any slot, a beat of the code bus, or a packet's header. */
function liveFifo({ shape, demand }: Plan): FifoPlan {
  const least = Math.max(steadyWordBytes(demand.slotBits), shape.codeBytes, PACKET_HEADER_BYTES);
  return fifoPlan(shape.options, powerOfTwoFrom(least));
}

function liveBack({ shape, front }: Plan, plan: FifoPlan, guard?: PipeStage): Back {
  const { code, codeBytes } = shape;
  const pieceBytes = powerOfTwoFrom(codeBytes);
  const word = openShape(code, plan.wordBytes);
  const linkSide = [
    pieceCutter(word, openShape(code, pieceBytes)),
    frameCloser(code, pieceBytes, { addsSlack: false }),
    packetWriter(code.profile, pieceBytes, true),
    gearbox('output_gearbox', pieceBytes, codeBytes),
    axisOutput('code_output', codeBytes, 8),
  ];
  return {
    stages: [
      frameWriter(code, front.slots, { wordBytes: plan.wordBytes, isOpen: true, drains: "1'b1" }),
      ...droppingFifo(word, plan, guard),
      ...linkSide.map((stage) => (stage && plan.twoClocks ? onLinkClock(stage) : stage)),
    ],
    fifo: fifoFacts(plan, guard !== undefined),
  };
}

function rateOf({ shape, front, facts, demand, takesAll }: Plan): string {
  const { codeBytes, packet, options } = shape;
  const { joinsEnd } = front.slots;
  const isGapless = facts.isSteady && joinsEnd;
  const pace = facts.isSteady ? `${facts.pace}, on any data` : facts.pace;
  if (options.live) {
    return takesAll ? pace : `takes a beat on every clock, and codes at this pace: ${facts.pace}`;
  }
  const ends =
    isGapless && packet ? '' : `; a ${packet ? 'packet' : 'frame'}'s end takes a few clocks more`;
  const wideEnough = isGapless && packet ? steadyCodeBytes(demand) : Math.ceil(demand.slotBits / 8);
  if (wideEnough && codeBytes >= wideEnough) {
    return `${pace}${options.twoClocks ? ', while the FIFO has room' : ''}${ends}`;
  }
  const always = wideEnough ? `, as one of ${wideEnough} bytes always does` : '';
  return `${facts.pace}, while the code bus keeps up${always}${ends || "; on this one, a packet's end can take a few clocks more"}`;
}

/** The input needs no skid buffer where its m_ready comes straight from a register. */
function needsSkid({ shape, front, takesAll }: Plan): boolean {
  const { dataBytes, packet, options } = shape;
  if (options.live && !takesAll) return false;
  if (dataBytes !== beatBytesOf(shape)) return true;
  if (takesAll) return !front.skids && !!front.before?.length;
  return !front.skids || packet !== undefined;
}

/** The most code that the front end gives in one clock. */
export const mostSlotBits = (shape: FittedShape): number => planOf(shape).demand.slotBits;

/** What an encoder's FIFOs add to its cost. */
export function encoderFifoCost(shape: FittedShape): Cost {
  const { live, twoClocks } = shape.options;
  if (!live && !twoClocks) return { cells: 0, rams: 0 };
  const plan = planOf(shape);
  return live
    ? fifoCost(shape, liveFifo(plan), !plan.takesAll)
    : fifoCost(shape, fifoPlan(shape.options, shape.codeBytes), false);
}

export function fittedEncoder(shape: FittedShape): FittedEncoder {
  const { code, dataBytes, codeBytes, packet, options } = shape;
  const plan = planOf(shape);
  const { front, takesAll } = plan;
  const beatBytes = beatBytesOf(shape);
  const guard = options.live && !takesAll ? sourceGuard(dataBytes, FRAME_LEAVES) : [];
  const back = options.live ? liveBack(plan, liveFifo(plan), guard[0]) : stallingBack(plan);
  const { parts, latency, steps } = pipeline([
    ...(front.input ?? [
      axisInput('data_input', dataBytes, options.anyKeep, { skids: needsSkid(plan) }),
      packet !== undefined && packetCutter(packet, dataBytes),
    ]),
    ...guard,
    gearbox('input_gearbox', dataBytes, beatBytes),
    ...(front.before ?? []),
    {
      ...front.stage,
      takes: takesWords(beatBytes),
      gives: slotFields(slotPorts(code, front.slots)),
    },
    ...back.stages,
  ]);
  const { inputUserBits } = front;
  const top = {
    inputBytes: dataBytes,
    outputBytes: codeBytes,
    ...(inputUserBits && { inputUserBits }),
    ...back.fifo.top,
  };
  const view: EncoderView = { top, steps };
  return {
    ...back.fifo,
    top,
    parts: [...parts, part('fitted/encoder', view)],
    latency,
    rate: rateOf(plan),
  };
}
