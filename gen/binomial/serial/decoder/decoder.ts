// The parts of the serial decoder and block decoder.
import type { Part, StreamTop } from '../../../design.js';
import { part } from '../../../part.js';
import { concat, dec, top } from '../../../spell.js';
import { keepRule } from '../../../stream/ports.js';
import { deserializer, serializer } from '../bus/bus.js';
import type { SerialShape, WiringView } from '../shape.js';
import type { WeightLayout } from '../weights/weights.js';
import { codewordReader } from './codeword-reader.js';
import { unranker } from './unranker.js';

interface DecoderView extends WiringView {
  top: Omit<StreamTop, 'latency'>;
}

interface BlockDecoderView extends WiringView {
  /** The codeword reader's Verilog parameters. */
  readerParameters: string;
  /** A block behind a marker. */
  markedBits: number;
}

function blockDecoder(shape: SerialShape): Part {
  const readerParameters = shape.hasRuns ? "#(.RUNS(1'b0)) " : '';
  const view: BlockDecoderView = { ...shape, shape, readerParameters, markedBits: shape.n + 1 };
  return part('binomial/serial/decoder/block_decoder', view);
}

interface EndingFinderView extends SerialShape {
  /** An ending and the most padding after it. */
  windowBits: number;
  foundSignature: string;
  /** A whole block's length, which no tail reaches. */
  tailLimit: string;
  token: string;
}

function endingFinder(shape: SerialShape): Part {
  const windowBits = shape.endingBits + 7;
  const view: EndingFinderView = {
    ...shape,
    windowBits,
    foundSignature: `window_q${top(shape.signature.bits, windowBits)}`,
    tailLimit: dec(shape.blockUnits, shape.tailBits + 1),
    token: concat([`window_q[${windowBits - 1}]`, 'closes']),
  };
  return part('binomial/serial/decoder/ending_finder', view);
}

interface TailTrimmerView extends SerialShape {
  resetBits: number;
}

function tailTrimmer(shape: SerialShape): Part {
  const view: TailTrimmerView = { ...shape, resetBits: shape.positionBits + 4 };
  return part('binomial/serial/decoder/tail_trimmer', view);
}

export function decoderParts(shape: SerialShape, { addressBits }: WeightLayout): Part[] {
  const buses = { inputBytes: shape.codeBytes, outputBytes: shape.dataBytes };
  return [
    part<DecoderView>('binomial/serial/decoder/decoder', { ...shape, shape, top: buses }),
    blockDecoder(shape),
    serializer('code_serializer', shape.codeBytes, keepRule(shape.codeBytes, shape.anyKeep)),
    endingFinder(shape),
    ...codewordReader(shape),
    unranker(shape, addressBits),
    tailTrimmer(shape),
    deserializer('data_deserializer', shape.dataBytes, { error: true, partialByte: true }),
  ];
}
