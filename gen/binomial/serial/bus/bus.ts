// Between an AXI4-Stream bus and one bit a clock.
import { span } from '../../../../model/arithmetic.js';
import type { Part } from '../../../design.js';
import { part } from '../../../part.js';
import { belowMsb, downTo } from '../../../spell.js';
import { KEEP_CHECK, type KeepRule } from '../../../stream/ports.js';

interface SerializerView {
  bytes: number;
  rule: KeepRule;
  /** Conditions on what is left of a beat: this clock is its last, and it has no byte. */
  beatEnds: string;
  noByteLeft: string;
  resetBits: number;
}

export function serializer(module: string, bytes: number, rule: KeepRule): Part {
  const beatEnds = {
    none: '!keep_q[0] || !last_q',
    check: '!keep_q[0] || !(keep_q[1] || last_q)',
    pack: `~|keep_q${downTo(bytes, 1)} && !(keep_q[0] && last_q)`,
  }[rule];
  const noByteLeft = rule === 'pack' ? '~|keep_q' : '!keep_q[0]';
  const view: SerializerView = { bytes, rule, beatEnds, noByteLeft, resetBits: bytes + 2 };
  return { ...part('binomial/serial/bus/serializer', view, module), parts: [KEEP_CHECK] };
}

/** What raises m_axis_tuser: the end token's error flag, and a partial last byte. */
export interface Faults {
  error: boolean;
  partialByte: boolean;
}

interface DeserializerView {
  bytes: number;
  faults: Faults;
  lanes: { index: number; range: string }[];
  /** tkeep with one more lane. */
  widerKeep: string;
  resetBits: number;
}

export function deserializer(module: string, bytes: number, faults: Faults): Part {
  const view: DeserializerView = {
    bytes,
    faults,
    lanes: span(0, bytes - 1).map((index) => ({ index, range: downTo(8 * index + 8, 8 * index) })),
    widerKeep: bytes > 1 ? `{m_axis_tkeep${belowMsb(bytes)}, 1'b1}` : "1'b1",
    resetBits: bytes + 1,
  };
  return part('binomial/serial/bus/deserializer', view, module);
}
