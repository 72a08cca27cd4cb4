// The parts of the serial encoder and block encoder.
import { longestRun } from '../../../../model/binomial/table.js';
import type { Part, StreamTop } from '../../../design.js';
import { part } from '../../../part.js';
import { dec } from '../../../spell.js';
import { keepRule } from '../../../stream/ports.js';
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

interface BlockEncoderView extends WiringView {
  /** Whether the ranked block has no codeword. */
  refused: string;
  /** A codeword with its length and valid flag. */
  resultBits: number;
}

function blockEncoder(shape: SerialShape): Part {
  const { fixedWeight } = shape;
  const view: BlockEncoderView = {
    ...shape,
    shape,
    refused: fixedWeight ? `ranked_weight != ${dec(fixedWeight, shape.weightBits)}` : "1'b0",
    resultBits: shape.codewordBits + shape.lengthBits + 1,
  };
  return part('binomial/serial/encoder/block_encoder', view);
}

interface GathererView extends SerialShape {
  /** The ending's tail field and stop bit. */
  endFieldBits: number;
}

function blockGatherer(shape: SerialShape): Part {
  const view: GathererView = { ...shape, endFieldBits: shape.tailBits + 1 };
  return part('binomial/serial/encoder/block_gatherer', view);
}

interface RankerView extends SerialShape {
  addressBits: number;
  nextToLast: number;
  /** The bit values of which it matters whether one has passed. */
  seen: { name: string; test: string }[];
}

function ranker(shape: SerialShape, addressBits: number): Part {
  const { has, hasRuns } = shape;
  const seen = [
    ...(has.number || hasRuns ? [{ name: 'one', test: 'is_one' }] : []),
    ...(has.number || has.rank ? [{ name: 'zero', test: '!is_one' }] : []),
  ];
  const view: RankerView = { ...shape, addressBits, nextToLast: shape.n - 2, seen };
  return part('binomial/serial/encoder/ranker', view);
}

interface RunCounterView {
  longestRun: number;
  countBits: number;
  resetBits: number;
}

function runCounter({ table, countBits }: SerialShape): Part {
  const view: RunCounterView = {
    longestRun: longestRun(table),
    countBits,
    resetBits: countBits + 3,
  };
  return part('binomial/serial/encoder/run_counter', view);
}

export function encoderParts(shape: SerialShape, { addressBits }: WeightLayout): Part[] {
  const view = encoderView(shape);
  return [
    part('binomial/serial/encoder/encoder', view),
    blockEncoder(shape),
    serializer('data_serializer', shape.dataBytes, keepRule(shape.dataBytes, shape.anyKeep)),
    blockGatherer(shape),
    ranker(shape, addressBits),
    runCounter(shape),
    ...codewordWriter(shape),
    deserializer('code_deserializer', shape.codeBytes, { error: view.flags, partialByte: false }),
  ];
}
