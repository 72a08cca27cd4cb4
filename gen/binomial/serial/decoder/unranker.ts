import type { Part } from '../../../design.js';
import { part } from '../../../part.js';
import { bits, concat, widen } from '../../../spell.js';
import type { SerialShape } from '../shape.js';

interface UnrankerView extends SerialShape {
  clocks: number;
  kindRegisters: string[];
  /** The weight ROM's address; and with a carry in below it. */
  addressBits: number;
  carriedAddressBits: number;
  /** The ROM's column, as wide as an address: at a job's start, and from then on. */
  column: Record<'first' | 'next', string>;
  /** A rank with a carry out. */
  sumBits: number;
  /** The two sides of the test for a tie, and their width. */
  tie: { twiceSpare: string; position: string; bits: number };
  /** Conditions: a bit of the frame is this block's own; it has the rarer value; a bit is not due. */
  lends: string;
  lentIsRare: string;
  isUndue: string;
}

function lends({ has }: SerialShape): string {
  const number = 'is_number_q && !spent';
  if (!has.raw) return number;
  return has.number ? `is_raw_q || (${number})` : 'is_raw_q';
}

export function unranker(shape: SerialShape, addressBits: number): Part {
  const { spareBits, weightBits, hasPlain } = shape;
  const columnBits = Math.min(shape.onesBits, spareBits - 1);
  const columnOf = (spare: string): string =>
    widen(spare + bits(columnBits), columnBits, addressBits);
  const tieBits = Math.max(spareBits + 1, weightBits);
  const view: UnrankerView = {
    ...shape,
    clocks: shape.n + 1,
    kindRegisters: shape.kindFlags.map((flag) => `${flag}_q`),
    addressBits,
    carriedAddressBits: addressBits + 1,
    column: { first: columnOf('s_spare'), next: columnOf('spare_q') },
    sumBits: shape.rankBits + 1,
    tie: {
      twiceSpare: concat([widen('spare_q', spareBits, tieBits - 1), "1'b0"]),
      position: widen('position_q', weightBits, tieBits),
      bits: tieBits,
    },
    lends: lends(shape),
    lentIsRare: hasPlain ? 'lends && lent_bit == rare_bit_q' : "1'b0",
    isUndue: hasPlain ? '((spent && is_rare) || (lends && lent_end))' : 'spent && is_rare',
  };
  return part('binomial/serial/decoder/unranker', view);
}
