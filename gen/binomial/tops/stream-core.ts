// What the two top modules of the parallel architecture share.
import { bitsToHold } from '../../../model/arithmetic.js';
import type { StreamTop } from '../../design.js';
import type { FrameShape } from '../frame-shape.js';

export interface TopView extends FrameShape {
  top: Omit<StreamTop, 'latency'>;
  /** A block is not a word of the data bus, so a gearbox stands between them. */
  regears: boolean;
  dataLengthBits: number;
  /** Holds the count of bytes in an input beat. */
  byteCountBits: number;
}

export function topView(shape: FrameShape, top: TopView['top']): TopView {
  return {
    ...shape,
    top,
    regears: shape.n !== 8 * shape.dataBytes,
    dataLengthBits: bitsToHold((8 * shape.dataBytes) / shape.unit),
    byteCountBits: bitsToHold(top.inputBytes),
  };
}
