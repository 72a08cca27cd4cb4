// The parts that write and read a frame's ending.
import type { Part } from '../../design.js';
import { part } from '../../part.js';
import { bits, dec, fill, widen } from '../../spell.js';
import { endMarker } from '../../stream/stream.js';
import type { FrameShape } from '../frame-shape.js';

export function endingWriter(shape: FrameShape): Part[] {
  return [
    endMarker(shape),
    part('binomial/ending/error_catcher', {}),
    part('binomial/ending/ending_writer', shape),
  ];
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

function tailTrimmer(shape: FrameShape): Part {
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
  return part('binomial/ending/tail_trimmer', view);
}

export function endingReader(shape: FrameShape): Part[] {
  const view: EndingReaderView = {
    ...shape,
    fieldBits: shape.endingBits - 1,
    comparedBits: shape.tailBits + 1,
  };
  return [part('binomial/ending/ending_reader', view), tailTrimmer(shape)];
}
