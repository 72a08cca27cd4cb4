import { bitsToHold } from '../../model/arithmetic.js';
import type { Part } from '../design.js';
import { part } from '../part.js';

/** A delay of `blocks` words of `n` bits. `n` is only the default of its WIDTH. In RAM, it needs three words or more. */
export interface DelayLineShape {
  n: number;
  blocks: number;
  inRam: boolean;
  /** In RAM: an output `filled` says when `delayed` counts, which spares the gates that make it zero. */
  tellsFilled?: boolean;
  /** For a memory so small that synthesis would choose flip-flops. */
  forcesRam?: boolean;
}

interface DelayLineView extends Required<DelayLineShape> {
  addressBits: number;
  lastAddress: number;
}

export function delayLinePart(shape: DelayLineShape, module?: string): Part {
  const view: DelayLineView = {
    tellsFilled: false,
    forcesRam: false,
    ...shape,
    addressBits: bitsToHold(shape.blocks - 1),
    lastAddress: shape.blocks - 1,
  };
  return part('parts/delay_line', view, module);
}
