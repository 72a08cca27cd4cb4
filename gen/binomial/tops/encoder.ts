// The stream encoder of the parallel architecture.
import { bitsToHold } from '../../../model/arithmetic.js';
import { type Stage, type StreamCore, streamCore } from '../../design.js';
import { part } from '../../part.js';
import { fill, widen } from '../../spell.js';
import { packer } from '../../stream/packer.js';
import { axisInput, axisOutput } from '../../stream/ports.js';
import { endingWriter } from '../ending/ending.js';
import type { FrameShape } from '../frame-shape.js';
import { runStage } from '../tuned/runs.js';
import { xorStage } from '../tuned/xor.js';
import { type TopView, topView } from './stream-core.js';

interface EncoderView extends TopView {
  /** The link that brings each of these, which depends on the stages that the core has. */
  links: Record<'words' | 'blocks' | 'codewords', string>;
  /** The end flag and the tail, which travel beside a block. */
  userBits: number;
  codeLengthBits: number;
  /** A codeword and its length, as wide as the ending writer takes them. */
  chunk: Record<'codeword' | 'length', string>;
}

function encoderView(shape: FrameShape): EncoderView {
  const { hasRuns, dataBytes, codeBytes } = shape;
  const view = topView(shape, { inputBytes: dataBytes, outputBytes: codeBytes });
  return {
    ...view,
    links: {
      words: view.regears ? 'cut' : 'data',
      blocks: shape.xorDistance > 0 ? 'mixed' : 'slot',
      codewords: hasRuns ? 'run' : 'coded',
    },
    userBits: shape.tailBits + 1,
    codeLengthBits: bitsToHold(8 * codeBytes),
    chunk: hasRuns
      ? { codeword: 'run_codeword', length: 'run_length' }
      : {
          codeword: fill('coded_codeword', shape.codewordBits, shape.chunkBits),
          length: widen('coded_length', shape.lengthBits, shape.chunkLengthBits),
        },
  };
}

export function encoder(shape: FrameShape, blockCore: Stage): StreamCore {
  const { n, unit, chunkBits, dataBytes, codeBytes } = shape;
  const gearbox = packer('input_gearbox', {
    purpose: 'Input gearbox: cuts the words of the data bus into blocks.',
    chunkBits: 8 * dataBytes,
    wordBits: n,
    unit,
    fullChunks: true,
    withError: true,
  });
  const bitPacker = packer('bit_packer', {
    purpose: 'Bit packer: joins codewords into the words of the code bus.',
    chunkBits,
    wordBits: 8 * codeBytes,
    unit: 1,
    withError: true,
  });
  return streamCore(
    [
      axisInput('data_input', dataBytes, shape.anyKeep),
      n !== 8 * dataBytes && gearbox,
      shape.xorDistance > 0 && xorStage(shape, 'encoder'),
      blockCore,
      shape.hasRuns && runStage(shape, 'encoder'),
      bitPacker,
      axisOutput('code_output', codeBytes, 1),
    ],
    [...endingWriter(shape), part('binomial/tops/encoder', encoderView(shape))],
  );
}
