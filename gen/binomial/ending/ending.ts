// The parts that write and read a frame's ending.
import { stage } from '../../part.js';
import { bits, dec, fill, top, widen } from '../../spell.js';
import { HANDSHAKE, type PipeStage, portsOf } from '../../stream/pipeline.js';
import { endMarker } from '../../stream/stream.js';
import { wordLayout } from '../../stream/words.js';
import type { FrameShape } from '../frame-shape.js';
import { slotContents, slotMarks } from '../slots.js';

export function slotMaker(shape: FrameShape): PipeStage {
  return {
    ...endMarker(shape),
    latency: 0,
    takes: portsOf('s_', wordLayout(shape.n, shape.unit)),
    gives: portsOf('m_', { ...slotContents(shape).block, ...slotMarks(shape) }),
  };
}

export function errorCatcher(shape: FrameShape): PipeStage {
  const marks = slotMarks(shape);
  return {
    ...stage('binomial/ending/error_catcher', {}, 0),
    takes: {
      ...portsOf('', marks, { end: 'is_end', tail: 'flag', valid: 'moves', ready: 'moves' }),
      spelt: { flag: (tail) => `${tail}[0]`, moves: (valid, ready) => `${valid} && ${ready}` },
    },
    gives: portsOf('', { error: 'flag' }),
    passes: ['codeword', 'length', ...Object.keys(marks)],
  };
}

export function endingWriter(shape: FrameShape): PipeStage {
  const { codeword, chunk } = slotContents(shape);
  const { tailBits, chunkBits, chunkLengthBits } = shape;
  const layout = { ...(shape.hasRuns ? chunk : codeword), end: 'flag', tail: tailBits } as const;
  const takes = portsOf('', layout, { end: 'is_end' });
  const widened = {
    codeword: (wire: string) => fill(wire, shape.codewordBits, chunkBits),
    length: (wire: string) => widen(wire, shape.lengthBits, chunkLengthBits),
  };
  return {
    ...stage('binomial/ending/ending_writer', shape, 0),
    clocking: [],
    takes: shape.hasRuns ? takes : { ...takes, spelt: widened },
    gives: portsOf(
      '',
      { word: chunkBits, length: chunkLengthBits },
      { word: 'chunk', length: 'chunk_length' },
    ),
    passes: ['end', 'error', ...Object.keys(HANDSHAKE)],
  };
}

interface EndingReaderView extends FrameShape {
  /** The ending without its stop bit. */
  fieldBits: number;
  /** Holds both a tail and a whole block's length. */
  comparedBits: number;
}

interface TailTrimmerView extends FrameShape {
  /** The tail, counted in bits. */
  tailInBits: string;
  /** The length of a last block that is cut to its tail, and of any other. */
  lengths: Record<'partial' | 'whole', string>;
  /** Counts the units in a byte, and what a block adds to that count. */
  phaseBits: number;
  phaseStep: string;
  /** A block and its two flags. */
  stateBits: number;
}

export function tailTrimmer(shape: FrameShape): PipeStage {
  const { tailBits, blockLengthBits } = shape;
  const unitBits = Math.log2(shape.unit);
  const phaseBits = 3 - unitBits;
  const view: TailTrimmerView = {
    ...shape,
    tailInBits: fill('s_tail', tailBits, tailBits + unitBits),
    lengths: {
      partial: widen('s_tail', tailBits, blockLengthBits),
      whole: dec(shape.blockUnits, blockLengthBits),
    },
    phaseBits,
    phaseStep:
      blockLengthBits >= phaseBits
        ? `m_length${bits(phaseBits)}`
        : widen('m_length', blockLengthBits, phaseBits),
    stateBits: shape.n + 2,
  };
  const verdicts = { bad_ending: 'flag', bad_block: 'flag' } as const;
  return {
    ...stage('binomial/ending/tail_trimmer', view, 0),
    takes: portsOf('s_', { ...slotContents(shape).block, ...slotMarks(shape), ...verdicts }),
    gives: portsOf('m_', wordLayout(shape.n, shape.unit)),
  };
}

export function endingReader(shape: FrameShape): PipeStage {
  const view: EndingReaderView = {
    ...shape,
    fieldBits: shape.endingBits - 1,
    comparedBits: shape.tailBits + 1,
  };
  return {
    ...stage('binomial/ending/ending_reader', view, 0),
    clocking: [],
    takes: {
      ...portsOf('', { codeword: shape.chunkBits, misplaced: 'flag' }, { codeword: 'ending' }),
      spelt: { ending: (wire) => wire + top(view.fieldBits, shape.chunkBits) },
    },
    gives: portsOf('', { tail: shape.tailBits, bad_ending: 'flag' }),
    passes: ['codeword', 'length', 'end', ...Object.keys(HANDSHAKE)],
  };
}
