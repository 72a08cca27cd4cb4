// The decoder of a version-2 core: words of code, then slots, then beats of data.
import type { StreamTop } from '../design.js';
import { part } from '../part.js';
import { gearbox } from '../stream/packer.js';
import { pipeline, type Pipeline, type PipeStage, portsOf } from '../stream/pipeline.js';
import { axisInput, axisOutput } from '../stream/ports.js';
import { givesWords, takesWords } from '../stream/words.js';
import { hardwareOf } from './kind.js';
import { unitSlots } from './reader/back-end.js';
import { beatFiller } from './reader/beat-filler.js';
import { wordBytesOf, wordSplitter } from './reader/words.js';
import type { FittedShape, FittedSide } from './shape.js';

interface DecoderView extends Pick<Pipeline, 'steps'> {
  top: Omit<StreamTop, 'latency'>;
  packets: boolean;
}

/** The packet gate takes words of any length, and joins them itself. */
function windowGearbox(
  { packet, codeBytes }: FittedShape,
  wordBytes: number,
): PipeStage | undefined {
  const splits = codeBytes !== wordBytes && (packet !== undefined || codeBytes % wordBytes === 0);
  return (splits ? wordSplitter : gearbox)('window_gearbox', codeBytes, wordBytes);
}

export function fittedDecoder(shape: FittedShape): FittedSide & Pick<DecoderView, 'top'> {
  const { code, dataBytes, codeBytes, beatUnits, packet, options } = shape;
  const kind = hardwareOf(code.profile);
  const wordBytes = Math.min(wordBytesOf(shape), kind.mostWordBytes?.(shape) ?? Infinity);
  const packets = packet !== undefined;
  const back = kind.backEnd(shape, wordBytes);
  const { givenBytes } = back;
  const slots = portsOf('m_', unitSlots(code, back.countBits, back.gapBits, back.tellsValid));
  const { parts, latency, steps } = pipeline([
    axisInput('code_input', codeBytes, options.anyKeep, { joins: !packets }),
    windowGearbox(shape, wordBytes),
    {
      ...back.stage,
      takes: takesWords(wordBytes),
      gives: givenBytes ? givesWords(givenBytes) : slots,
    },
    !givenBytes && beatFiller(shape, back.countBits, back),
    ...(back.after ?? []),
    gearbox('beat_gearbox', givenBytes ?? beatUnits * code.unitBytes, dataBytes),
    back.output ?? axisOutput('data_output', dataBytes, 8),
  ]);
  const { outputUserBits } = back;
  const top = {
    inputBytes: codeBytes,
    outputBytes: dataBytes,
    ...(outputUserBits && { outputUserBits }),
  };
  const view: DecoderView = { top, packets, steps };
  const codeBits = 8 * Math.min(wordBytes, codeBytes);
  return {
    top,
    parts: [...parts, part('fitted/decoder', view)],
    latency,
    rate: `${kind.facts(shape).decoder.pace}, from at most ${codeBits} bits of code a clock${shape.packet ? "; a packet's end takes a few clocks more" : ''}`,
  };
}
