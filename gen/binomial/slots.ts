// What passes between the stages of a parallel core. A slot is a block, or the frame's end.
import { HANDSHAKE, type PortLayout } from '../stream/pipeline.js';
import type { FrameShape } from './frame-shape.js';

/** What a slot holds, at each point on its way. */
export function slotContents(
  shape: FrameShape,
): Record<'block' | 'codeword' | 'chunk', PortLayout> {
  return {
    block: { block: shape.n },
    codeword: { codeword: shape.codewordBits, length: shape.lengthBits },
    /** A codeword in a field that would hold a run's, or the ending. */
    chunk: { codeword: shape.chunkBits, length: shape.chunkLengthBits },
  };
}

/** What every slot has beside that. */
export function slotMarks({ tailBits }: FrameShape): PortLayout {
  return { end: 'flag', tail: tailBits, ...HANDSHAKE };
}
