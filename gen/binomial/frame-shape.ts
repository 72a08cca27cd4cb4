// The widths that a frame adds to those of a block.
import { bitsToHold } from '../../model/arithmetic.js';
import { endingFormat, SIGNATURE, SIGNATURE_BITS } from '../../model/binomial/ending.js';
import { type CodeTable, longestCodeword } from '../../model/binomial/table.js';
import { type BlockShape, blockShape } from './shape.js';

export interface Buses {
  dataBytes: number;
  codeBytes: number;
  anyKeep: boolean | undefined;
}

export interface FrameShape extends BlockShape, Buses {
  table: CodeTable;
  hasRuns: boolean;
  xorDistance: number;
  /** Data lengths count units of this many bits, `blockUnits` of which make a block. */
  unit: number;
  blockUnits: number;
  blockLengthBits: number;
  tailBits: number;
  endingBits: number;
  signature: { value: number; bits: number };
  /** The longest of a block's codeword, a run's, and the ending. */
  chunkBits: number;
  chunkLengthBits: number;
}

export function frameShape(table: CodeTable, buses: Buses): FrameShape {
  const { unit, tailBits, bits: endingBits } = endingFormat(table.n);
  const chunkBits = Math.max(longestCodeword(table), endingBits);
  return {
    ...blockShape(table),
    ...buses,
    table,
    hasRuns: table.runHeaders.length > 0,
    xorDistance: table.xorDistance,
    unit,
    blockUnits: table.n / unit,
    blockLengthBits: bitsToHold(table.n / unit),
    tailBits,
    endingBits,
    signature: { value: SIGNATURE, bits: SIGNATURE_BITS },
    chunkBits,
    chunkLengthBits: bitsToHold(chunkBits),
  };
}
