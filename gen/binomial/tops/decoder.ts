// The stream decoder of the parallel architecture.
import { bitsToHold } from '../../../model/arithmetic.js';
import { type Stage, type StreamCore, streamCore } from '../../design.js';
import { part } from '../../part.js';
import { bits, top } from '../../spell.js';
import { packer } from '../../stream/packer.js';
import { axisInput, axisOutput } from '../../stream/ports.js';
import { powerOfTwoFrom } from '../../stream/stream.js';
import { endingReader } from '../ending/ending.js';
import type { FrameShape } from '../frame-shape.js';
import { runStage } from '../tuned/runs.js';
import { xorStage } from '../tuned/xor.js';
import { unpacker } from '../unpacker/unpacker.js';
import { type TopView, topView } from './stream-core.js';

interface DecoderView extends TopView {
  /** The link that brings each of these, which depends on the stages that the core has. */
  links: Record<'words' | 'codewords' | 'blocks' | 'result', string>;
  /** The unpacker's word, and the width of its count of bytes. */
  wordBytes: number;
  wordCountBits: number;
  /** The ending before its stop bit, and what is read from it: the tail, and whether it is bad. */
  endingFieldBits: number;
  endingReadBits: number;
  /** That, and one flag, which travel beside a block. */
  userBits: number;
  /** A codeword and its length, as wide as the block decoder takes them. */
  single: Record<'codeword' | 'length', string>;
}

function decoderView(shape: FrameShape, wordBytes: number): DecoderView {
  const { hasRuns, dataBytes, codeBytes, tailBits } = shape;
  const view = topView(shape, { inputBytes: codeBytes, outputBytes: dataBytes });
  return {
    ...view,
    links: {
      words: wordBytes === codeBytes ? 'code' : 'fitted',
      codewords: hasRuns ? 'single' : 'cut',
      blocks: shape.xorDistance > 0 ? 'restored' : 'decoded',
      result: view.regears ? 'data' : 'trimmed',
    },
    wordBytes,
    wordCountBits: bitsToHold(wordBytes),
    endingFieldBits: shape.endingBits - 1,
    endingReadBits: tailBits + 1,
    userBits: tailBits + 2,
    single: hasRuns
      ? { codeword: 'single_codeword', length: 'single_length' }
      : {
          codeword: `cut_codeword${top(shape.codewordBits, shape.chunkBits)}`,
          length: `cut_length${bits(shape.lengthBits)}`,
        },
  };
}

export function decoder(shape: FrameShape, blockCore: Stage): StreamCore {
  const { n, unit, chunkBits, dataBytes, codeBytes } = shape;
  // The unpacker's cost grows with its word, and one that holds any codeword is enough.
  const wordBytes = powerOfTwoFrom(Math.min(codeBytes, chunkBits / 8));
  const [bitUnpacker, ...unpackerParts] = unpacker(shape, wordBytes);
  const codeGearbox = packer('code_gearbox', {
    purpose: "Code gearbox: fits the words of the code bus to the unpacker's.",
    chunkBits: 8 * codeBytes,
    wordBits: 8 * wordBytes,
    unit: 8,
    fullChunks: true,
    withError: true,
  });
  const gearbox = packer('output_gearbox', {
    purpose: 'Output gearbox: joins blocks into the words of the data bus.',
    chunkBits: n,
    wordBits: 8 * dataBytes,
    unit,
    fullChunks: true,
    withError: true,
  });
  return streamCore(
    [
      axisInput('code_input', codeBytes, shape.anyKeep),
      wordBytes !== codeBytes && codeGearbox,
      bitUnpacker,
      shape.hasRuns && runStage(shape, 'decoder'),
      blockCore,
      shape.xorDistance > 0 && xorStage(shape, 'decoder'),
      n !== 8 * dataBytes && gearbox,
      axisOutput('data_output', dataBytes, unit),
    ],
    [
      ...unpackerParts,
      ...endingReader(shape),
      part('binomial/tops/decoder', decoderView(shape, wordBytes)),
    ],
  );
}
