// The widths that the serial architecture adds to those of a frame.
import { bitsToHold } from '../../../model/arithmetic.js';
import type { CodeTable } from '../../../model/binomial/table.js';
import { type Buses, type FrameShape, frameShape } from '../frame-shape.js';

export interface SerialShape extends FrameShape {
  /** Holds a position in a block. */
  positionBits: number;
  lastPosition: number;
  /** Holds the length of a run. */
  countBits: number;
  /** Holds the unranker's count of the rarer bit value less one, with a sign. */
  spareBits: number;
  /** The signals that tell the unranker a payload's kind. */
  kindFlags: string[];
  /** What the ranker says of a block, beside its rank. */
  rankedFields: string[];
  /** What the codeword reader tells the unranker: the one-bit fields, and all of them. */
  jobFlags: string[];
  jobFields: string[];
}

/** The view of a module that wires others together; its macros take the shape whole. */
export interface WiringView extends SerialShape {
  shape: SerialShape;
}

export function serialShape(table: CodeTable, buses: Buses): SerialShape {
  const shape = frameShape(table, buses);
  const kinds = (['rank', 'number', 'raw'] as const).filter((kind) => shape.has[kind]);
  const kindFlags = kinds.map((kind) => `is_${kind}`);
  const jobFlags = ['rare_bit', 'tie', ...kindFlags];
  return {
    ...shape,
    positionBits: bitsToHold(table.n - 1),
    lastPosition: table.n - 1,
    countBits: table.runHeaders.length,
    spareBits: 1 + Math.max(1, bitsToHold(Math.floor((table.n - 1) / 2))),
    kindFlags,
    rankedFields: ['block', 'weight', ...(shape.has.number ? ['cut'] : [])],
    jobFlags,
    jobFields: ['spare', ...jobFlags, ...(shape.has.rank ? ['rank'] : [])],
  };
}

/** The literal of a table row's flags: 1 for each of `flags` that is among `set`. */
export function flagLiteral(flags: string[], set: (string | false)[]): string {
  return `${flags.length}'b${flags.map((flag) => Number(set.includes(flag))).join('')}`;
}
