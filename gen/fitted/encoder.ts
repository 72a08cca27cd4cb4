// The encoder of a version-2 core: a front end for its kind of data, amid stages that all kinds share.
import { LEAD } from '../../model/fitted/frame/code.js';
import type { StreamTop } from '../design.js';
import { part, stage } from '../part.js';
import { gearbox } from '../stream/packer.js';
import { pipeline, type Pipeline, type PipeStage, wireOf } from '../stream/pipeline.js';
import { axisInput, axisOutput } from '../stream/ports.js';
import { SKID_BUFFER } from '../stream/stream.js';
import { onWords, takesWords, wordShape } from '../stream/words.js';
import { hardwareOf } from './kind.js';
import { packetCutter, packetWriter } from './packets/writer.js';
import type { FittedShape, FittedSide, SideFacts } from './shape.js';
import { frameWriter } from './writer/frame-writer.js';
import { slotFields, slotPorts } from './writer/front-end.js';

interface EncoderView extends Pick<Pipeline, 'steps'> {
  top: Omit<StreamTop, 'latency'>;
  drains: string;
}

function wordBuffer(bytes: number): PipeStage {
  const word = wordShape(bytes);
  const view = { word, heldBits: 8 * bytes + word.lengthBits + 2 };
  const buffer = stage('stream/word_buffer', view, SKID_BUFFER.latency);
  return onWords({ ...buffer, parts: [SKID_BUFFER] }, bytes);
}

function rateOf(
  { codeBytes }: FittedShape,
  { pace, isSteady }: SideFacts,
  slotBits: number,
): string {
  const wideEnough = Math.ceil(slotBits / 8);
  if (codeBytes >= wideEnough) return isSteady ? `${pace}, on any data` : pace;
  return `${pace}, while the code bus keeps up, as one of ${wideEnough} bytes always does`;
}

export function fittedEncoder(shape: FittedShape): FittedSide {
  const { code, dataBytes, codeBytes, beatUnits, packet, options } = shape;
  const kind = hardwareOf(code.profile);
  const front = kind.frontEnd(shape);
  const beatBytes = beatUnits * code.unitBytes;
  const wrapper = packet === undefined ? undefined : packetWriter(code.profile, codeBytes);
  const wordBytes = wrapper?.wordBytes ?? codeBytes;
  const writer = frameWriter(code, front.slots, wordBytes, wrapper?.lead ?? LEAD);
  const buffer = wrapper && wordBuffer(wordBytes);
  const isFedDirectly = !packet && dataBytes === beatBytes;
  const { parts, latency, steps } = pipeline([
    axisInput('data_input', dataBytes, options.anyKeep, { skids: !(front.skids && isFedDirectly) }),
    packet !== undefined && packetCutter(packet, dataBytes),
    gearbox('input_gearbox', dataBytes, beatBytes),
    ...(front.before ?? []),
    {
      ...front.stage,
      takes: takesWords(beatBytes),
      gives: slotFields(slotPorts(code, front.slots)),
    },
    { ...writer.stage, also: { m_drains: 'frame_drains' } },
    buffer,
    wrapper?.stage,
    gearbox('output_gearbox', wordBytes, codeBytes),
    axisOutput('code_output', codeBytes, 8),
  ]);
  const view: EncoderView = {
    top: { inputBytes: dataBytes, outputBytes: codeBytes },
    steps,
    drains: buffer
      ? `${wireOf(buffer, 'ready')} || !${wireOf(buffer, 'valid')}`
      : 'm_axis_tready || !m_axis_tvalid',
  };
  return {
    parts: [...parts, part('fitted/encoder', view)],
    latency: latency + (wrapper?.emptyFrameClocks(writer.emptyFrameBits) ?? 0),
    rate: rateOf(shape, kind.facts(shape).encoder, writer.slotBits),
  };
}
