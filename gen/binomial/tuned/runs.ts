// The stages that code runs of empty blocks.
import { type Header, longestRun } from '../../../model/binomial/table.js';
import { stage } from '../../part.js';
import { bin, bits, concat, dec, downTo, fill, times, top, widen } from '../../spell.js';
import { type PipeStage, portsOf, sharing } from '../../stream/pipeline.js';
import type { FrameShape } from '../frame-shape.js';
import { slotContents, slotMarks } from '../slots.js';

interface RunEncoderView extends FrameShape {
  longestRun: number;
  /** The count after which one more block fills a run. */
  nearlyFull: number;
  countBits: number;
  /** The count without its leading 1. */
  extraBits: number;
  /** What an end slot carries; and a codeword with its length, end flag and that. */
  carriedBits: number;
  slotBits: number;
  /** The header of one empty block. */
  empty: Header;
  /** Any other codeword with its length, as wide as a run's. */
  passed: string;
  /** For each class: the test that the count is in it, its mask, and its codeword with the length. */
  classes: { index: number; test: string; mask: string; coded: string }[];
}

export function runEncoder(shape: FrameShape): PipeStage {
  const { table, chunkBits, chunkLengthBits } = shape;
  const countBits = table.runHeaders.length;
  const carriedBits = 1 + shape.tailBits;
  const view: RunEncoderView = {
    ...shape,
    longestRun: longestRun(table),
    nearlyFull: longestRun(table) - 1,
    countBits,
    extraBits: countBits - 1,
    carriedBits,
    slotBits: shape.codewordBits + shape.lengthBits + 1 + carriedBits,
    empty: table.runHeaders[0],
    passed: concat([
      fill('codeword_q', shape.codewordBits, chunkBits),
      widen('length_q', shape.lengthBits, chunkLengthBits),
    ]),
    classes: table.runHeaders.map((header, index) => {
      const length = header.bits + index;
      return {
        index,
        test: `count_q${downTo(countBits, index)} == ${dec(1, countBits - index)}`,
        mask: times(`class_q[${index}]`, chunkBits + chunkLengthBits),
        coded: concat([
          bin(header.value, header.bits),
          ...(index > 0 ? [`extra_q${bits(index)}`] : []),
          ...(length < chunkBits ? [dec(0, chunkBits - length)] : []),
          dec(length, chunkLengthBits),
        ]),
      };
    }),
  };
  const { codeword, chunk } = slotContents(shape);
  const marks = { error: 'flag', ...slotMarks(shape) } as const;
  return {
    ...stage('binomial/tuned/run_encoder', view, 3),
    takes: portsOf('s_', { ...codeword, ...marks }, sharing('s_ending', ['error', 'tail'])),
    gives: portsOf('m_', { ...chunk, ...marks }, sharing('m_ending', ['error', 'tail'])),
  };
}

interface RunDecoderView extends FrameShape {
  countBits: number;
  /** The ending's tail, and whether it is bad. */
  endingReadBits: number;
  /** The header of one empty block, and that header with its length. */
  empty: Header;
  emptyCoded: string;
  /** For each class, the test that a codeword has its header. */
  classes: { index: number; test: string }[];
  /** For each class but the first: its mask, and the bits after its header. */
  extras: { mask: string; field: string }[];
}

export function runDecoder(shape: FrameShape): PipeStage {
  const { chunkBits } = shape;
  const { runHeaders } = shape.table;
  const countBits = runHeaders.length;
  const [empty] = runHeaders;
  const view: RunDecoderView = {
    ...shape,
    countBits,
    endingReadBits: shape.tailBits + 1,
    empty,
    emptyCoded: concat([bin(empty.value, empty.bits), dec(empty.bits, shape.lengthBits)]),
    classes: runHeaders.map((header, index) => ({
      index,
      test: `s_codeword${top(header.bits, chunkBits)} == ${bin(header.value, header.bits)}`,
    })),
    extras: runHeaders
      .map((header, index) => ({
        mask: times(`run_class[${index}]`, countBits),
        field: widen(`s_codeword${top(index, chunkBits, header.bits)}`, index, countBits),
      }))
      .slice(1),
  };
  const { codeword, chunk } = slotContents(shape);
  const marks = { bad_ending: 'flag', ...slotMarks(shape) } as const;
  return {
    ...stage('binomial/tuned/run_decoder', view, 1),
    takes: portsOf('s_', { ...chunk, ...marks }, sharing('s_ending', ['bad_ending', 'tail'])),
    gives: portsOf('m_', { ...codeword, ...marks }, sharing('m_ending', ['bad_ending', 'tail'])),
  };
}
