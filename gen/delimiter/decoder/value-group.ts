// The values that one code byte completes travel together, as a group.
import { bitsToHold } from '../../../model/arithmetic.js';
import { stage } from '../../part.js';
import {
  HANDSHAKE,
  type PipeStage,
  type PortLayout,
  portsOf,
  sharing,
} from '../../stream/pipeline.js';
import { SKID_BUFFER } from '../../stream/stream.js';
import type { IntegerCore } from '../core.js';
import { inStep } from '../in-step.js';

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

/** A group before the screen: each value has its slot, and a flag for whether it is there, or bad. */
export function foundLayout(valuesBits: number, perByte: number): PortLayout {
  return { values: valuesBits, complete: perByte, bad: perByte, last: 'flag', malformed: 'flag' };
}

/** A group after the screen: its good values, side by side. */
export function goodLayout({ groupBits, countBits }: GroupWidths): PortLayout {
  return { values: groupBits, count: countBits, last: 'flag', error: 'flag' };
}

export function valueScreen(core: IntegerCore): PipeStage {
  const widths = groupWidths(core);
  return inStep(
    stage('delimiter/decoder/value_screen', widths, 1),
    portsOf('s_', foundLayout(widths.groupBits, widths.perByte)),
    portsOf('m_', { ...goodLayout(widths), valid: 'flag' }),
  );
}

export function groupQueue(core: IntegerCore): PipeStage {
  const widths = groupWidths(core);
  const group = goodLayout(widths);
  const [takes, gives] = ['s_', 'm_'].map((side) =>
    portsOf(side, { ...group, ...HANDSHAKE }, sharing(`${side}data`, Object.keys(group))),
  );
  const parameters = { WIDTH: widths.groupBits + widths.countBits + 2 };
  return { ...SKID_BUFFER, parameters, takes, gives };
}
