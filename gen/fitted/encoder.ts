// The encoder of a version-2 core: a front end for its kind of data, amid stages that all kinds share.
import { sum } from '../../model/arithmetic.js';
import { isBitsCode, LEAD } from '../../model/fitted/frame/code.js';
import type { Stage, StreamTop } from '../design.js';
import { part, stage } from '../part.js';
import { packer } from '../stream/packer.js';
import { axisInput, axisOutput } from '../stream/ports.js';
import { SKID_BUFFER } from '../stream/stream.js';
import { packetCutter, packetWriter } from './packets/writer.js';
import { PREDICTOR, predictorStage } from './kinds/bits/predictor/stage.js';
import { samplesFrontEnd } from './kinds/samples/encoder/front-end.js';
import type { SamplesCode } from './kinds/samples/sample-shape.js';
import type { FittedShape, FittedSide } from './shape.js';
import { type WordShape, wordShape } from '../stream/words.js';
import { type FrontEnd, type SlotPorts, slotPorts } from './writer/front-end.js';
import { frameWriter } from './writer/frame-writer.js';
import { lanesFrontEnd } from './kinds/bits/encoder/lanes.js';
import { skipFrontEnd } from './kinds/bits/encoder/skip.js';

/** A stage from one stream of words to another, which is named `link`. */
interface WordStage {
  stage: Stage;
  link: string;
  bytes: number;
  /** The port that takes the word, if not s_word. */
  takes?: string;
}

interface StepView {
  module: string;
  takes: string;
  from: string;
  link: string;
  word: WordShape;
}

interface EncoderView {
  top: Omit<StreamTop, 'latency'>;
  /** The stages before the front end and after the frame writer, and the last link of each. */
  input: { word: WordShape; steps: StepView[]; last: string };
  output: { word: WordShape; steps: StepView[]; last: string };
  ports: SlotPorts;
}

function chainView(first: string, bytes: number, stages: WordStage[]): EncoderView['input'] {
  const links = [first, ...stages.map(({ link }) => link)];
  const steps = stages.map(({ stage, link, takes = 'word', ...made }, at) => ({
    module: stage.module,
    takes,
    from: links[at],
    link,
    word: wordShape(made.bytes),
  }));
  return { word: wordShape(bytes), steps, last: links[stages.length] };
}

function gearboxes(side: 'input' | 'output', fromBytes: number, bytes: number): WordStage[] {
  if (fromBytes === bytes) return [];
  const stage = packer(`${side}_gearbox`, {
    purpose: `Gearbox at the ${side}: turns words of ${fromBytes} bytes into words of ${bytes}.`,
    chunkBits: 8 * fromBytes,
    wordBits: 8 * bytes,
    unit: 8,
    fullChunks: true,
    withError: true,
  });
  return [{ stage, link: `regeared_${side}`, bytes, takes: 'chunk' }];
}

function predictors({ code, beatUnits }: FittedShape): WordStage[] {
  const stage = isBitsCode(code) && predictorStage(code.profile, 'encoder', beatUnits);
  return stage ? [{ stage, link: 'residual', bytes: beatUnits * code.unitBytes }] : [];
}

function wordBuffer(bytes: number): WordStage {
  const word = wordShape(bytes);
  const view = { word, heldBits: 8 * bytes + word.lengthBits + 2 };
  const buffer = stage('stream/word_buffer', view, SKID_BUFFER.latency);
  return { stage: { ...buffer, parts: [SKID_BUFFER] }, link: 'buffered', bytes };
}

function frontEndOf({ code, arch, beatUnits }: FittedShape): FrontEnd {
  if (!isBitsCode(code)) return samplesFrontEnd(code as SamplesCode);
  return arch === 'skip' ? skipFrontEnd(code, beatUnits) : lanesFrontEnd(code, beatUnits);
}

function rateOf({ code, arch, lanes, codeBytes }: FittedShape, slotBits: number): string {
  const unit = isBitsCode(code) ? 'block' : 'sample';
  const units = lanes > 1 ? `${lanes} ${unit}s` : `one ${unit}`;
  const pace =
    arch === 'skip'
      ? 'one clock for each block that holds a one, and one for a beat that holds none'
      : `${units} a clock`;
  const wideEnough = Math.ceil(slotBits / 8);
  if (codeBytes >= wideEnough) return arch === 'skip' ? pace : `${pace}, on any data`;
  return `${pace}, while the code bus keeps up, as one of ${wideEnough} bytes always does`;
}

export function fittedEncoder(shape: FittedShape): FittedSide {
  const { code, dataBytes, codeBytes, beatUnits, packet, options } = shape;
  const front = frontEndOf(shape);
  const wrapper = packet === undefined ? undefined : packetWriter(code.profile, codeBytes);
  const wordBytes = wrapper?.wordBytes ?? codeBytes;
  const writer = frameWriter(code, front.slots, wordBytes, wrapper?.lead ?? LEAD);
  const before: WordStage[] = [
    ...(packet ? [{ stage: packetCutter(packet, dataBytes), link: 'cut', bytes: dataBytes }] : []),
    ...gearboxes('input', dataBytes, beatUnits * code.unitBytes),
    ...predictors(shape),
  ];
  const after: WordStage[] = [
    ...(wrapper
      ? [wordBuffer(wordBytes), { stage: wrapper.stage, link: 'packet', bytes: wordBytes }]
      : []),
    ...gearboxes('output', wordBytes, codeBytes),
  ];
  const path = [
    axisInput('data_input', dataBytes, options.anyKeep, {
      skids: before[0]?.stage.module !== PREDICTOR,
    }),
    ...before.map(({ stage }) => stage),
    front.stage,
    writer.stage,
    ...after.map(({ stage }) => stage),
    axisOutput('code_output', codeBytes, 8),
  ];
  const view: EncoderView = {
    top: { inputBytes: dataBytes, outputBytes: codeBytes },
    input: chainView('data', dataBytes, before),
    output: chainView('frame', wordBytes, after),
    ports: slotPorts(code, front.slots),
  };
  return {
    parts: [...path, part('fitted/encoder', view)],
    latency:
      sum(path.map(({ latency }) => latency)) +
      (wrapper?.emptyFrameClocks(writer.emptyFrameBits) ?? 0),
    rate: rateOf(shape, writer.slotBits),
  };
}
