// What the C decoder asks of a kind.
import type { FittedCode } from '../../../model/fitted/frame/code.js';
import { MAX_HEADER_BITS } from '../../../model/fitted/frame/profile.js';
import { WINDOW_BITS } from './spell.js';

export interface KindInC {
  /** Included in turn, as paths under gen/. They define `decode_units`. */
  templates: string[];
  /** Their variables, beside those of decode.c.njk. */
  view: object;
  /** Whether `put` writes a unit's top byte first. */
  isBigEndian: boolean;
  /** Whether they need `take_wide`. */
  hasWideFields: boolean;
  /** Whether they define `undo_predictor`, to be called on each frame's whole output. */
  undoesPredictor: boolean;
  /** The bytes that `put` writes, up to 4, where that is not a whole unit. 0 leaves `put` out. */
  putBytes?: number;
  /** Leaves SYMBOL_AT out. */
  hasOwnHeaders?: boolean;
  /** About the size of the arrays that they keep on the stack, which the header tells the user. */
  scratchBytes?: number;
}

/** Whether a header and a whole unit can reach past what the reader's window holds. */
export function outgrowsWindow({ unitBytes }: FittedCode): boolean {
  return MAX_HEADER_BITS + 8 * unitBytes > WINDOW_BITS;
}
