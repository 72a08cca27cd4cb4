// The parts of the serial decoder and block decoder.
import type { Part, StreamTop } from '../../design.js';
import { part } from '../../part.js';
import { keepRule } from '../../stream/ports.js';
import { deserializer, serializer } from '../bus/bus.js';
import type { SerialShape, WiringView } from '../shape.js';
import type { WeightLayout } from '../weights/weights.js';
import { codewordReader } from './codeword-reader.js';

interface DecoderView extends WiringView {
  top: Omit<StreamTop, 'latency'>;
}

export function decoderParts(shape: SerialShape, { addressBits }: WeightLayout): Part[] {
  const top = { inputBytes: shape.codeBytes, outputBytes: shape.dataBytes };
  const widths = {
    addressBits,
    columnBits: Math.min(shape.onesBits, shape.spareBits - 1),
    tieBits: Math.max(shape.spareBits + 1, shape.weightBits),
  };
  return [
    part<DecoderView>('serial/decoder/decoder', { ...shape, shape, top }),
    part<WiringView>('serial/decoder/block_decoder', { ...shape, shape }),
    serializer('code_serializer', shape.codeBytes, keepRule(shape.codeBytes, shape.anyKeep)),
    part('serial/decoder/ending_finder', shape),
    ...codewordReader(shape),
    part('serial/decoder/unranker', { ...shape, ...widths }),
    part('serial/decoder/tail_trimmer', shape),
    deserializer('data_deserializer', shape.dataBytes, { error: true, partialByte: true }),
  ];
}
