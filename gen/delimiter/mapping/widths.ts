// What both sides of a core with --delta or --signed agree on. The format is in model/delimiter/mapping.
import { numberBits, PIECE_BITS } from '../../../model/delimiter/mapping/mapping.js';
import { concat, msb, times, widen } from '../../spell.js';
import { codedCore, type IntegerCore } from '../core.js';

export interface MappingWidths {
  code: string;
  delta: boolean;
  signed: boolean;
  countsFromOne: boolean;
  valueBits: number;
  numberBits: number;
  /** A number may take two pieces. */
  isWide: boolean;
  pieceBits: number;
  pieceBytes: number;
}

export function mappingWidths(core: IntegerCore): MappingWidths {
  const { code, delta, signed, valueBits } = core;
  const coded = codedCore(core);
  return {
    code: code.name,
    delta,
    signed,
    countsFromOne: code.minValue === 1,
    valueBits,
    numberBits: numberBits(core),
    isWide: numberBits(core) > PIECE_BITS,
    pieceBits: coded.valueBits,
    pieceBytes: coded.laneBytes,
  };
}

/** Widens a whole signal, with copies of its top bit if it is signed. */
export function extend(signal: string, from: number, to: number, signed: boolean): string {
  if (!signed || to === from) return widen(signal, from, to);
  return concat([times(`${signal}[${msb(from)}]`, to - from), signal]);
}
