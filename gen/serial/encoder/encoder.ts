// The parts of the serial encoder and block encoder.
import { longestRun } from '../../../model/binomial/table.js';
import type { Part, StreamTop } from '../../design.js';
import { part } from '../../part.js';
import { keepRule } from '../../stream/ports.js';
import { deserializer, serializer } from '../bus/bus.js';
import type { SerialShape, WiringView } from '../shape.js';
import type { WeightLayout } from '../weights/weights.js';
import { codewordWriter } from './codeword-writer.js';

interface EncoderView extends WiringView {
  top: Omit<StreamTop, 'latency'>;
  /** A frame can be malformed, by its tkeep. */
  flags: boolean;
  rankedFlags: string[];
  /** What feeds the codeword writer: the run counter if there is one, or else the ranker. */
  slots: { link: string; fields: string[] };
}

function encoderView(shape: SerialShape): EncoderView {
  return {
    ...shape,
    shape,
    top: { inputBytes: shape.dataBytes, outputBytes: shape.codeBytes },
    flags: keepRule(shape.dataBytes, shape.anyKeep) === 'check',
    rankedFlags: shape.hasRuns ? ['empty', 'end'] : ['end'],
    slots: shape.hasRuns
      ? { link: 'slot', fields: ['run', 'count', 'end'] }
      : { link: 'ranked', fields: ['end'] },
  };
}

export function encoderParts(shape: SerialShape, { addressBits }: WeightLayout): Part[] {
  const view = encoderView(shape);
  return [
    part('serial/encoder/encoder', view),
    part<WiringView>('serial/encoder/block_encoder', { ...shape, shape }),
    serializer('data_serializer', shape.dataBytes, keepRule(shape.dataBytes, shape.anyKeep)),
    part('serial/encoder/block_gatherer', shape),
    part('serial/encoder/ranker', { ...shape, addressBits }),
    part('serial/encoder/run_counter', { ...shape, longestRun: longestRun(shape.table) }),
    ...codewordWriter(shape),
    deserializer('code_deserializer', shape.codeBytes, { error: view.flags, partialByte: false }),
  ];
}
