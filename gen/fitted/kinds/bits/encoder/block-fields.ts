import { span } from '../../../../../model/arithmetic.js';
import { downTo, top } from '../../../../spell.js';

/** Where a block lies: its bits in a word, and its bytes in a mask whose bit 0 is the first byte. */
export interface BlockField {
  index: number;
  bits: string;
  bytes: string;
}

export function blockFields(blockBytes: number, blocks: number): BlockField[] {
  return span(0, blocks - 1).map((index) => ({
    index,
    bits: top(8 * blockBytes, 8 * blockBytes * blocks, 8 * blockBytes * index),
    bytes: downTo(blockBytes * (index + 1), blockBytes * index),
  }));
}
