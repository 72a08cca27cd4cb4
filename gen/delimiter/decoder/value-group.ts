// The values that one code byte completes travel together, as a group.
import { bitsToHold } from '../../../model/arithmetic.js';
import type { Stage } from '../../design.js';
import { stage } from '../../part.js';
import type { IntegerCore } from '../core.js';

export interface GroupWidths {
  valueBits: number;
  /** The most values in a group. */
  perByte: number;
  groupBits: number;
  countBits: number;
}

export function groupWidths({ code, valueBits }: IntegerCore): GroupWidths {
  const perByte = code.byteTable.valuesPerByte;
  return { valueBits, perByte, groupBits: perByte * valueBits, countBits: bitsToHold(perByte) };
}

export function valueScreen(core: IntegerCore): Stage {
  return stage('delimiter/decoder/value_screen', groupWidths(core), 1);
}
