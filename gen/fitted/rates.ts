import { worstRatio } from '../../model/fitted/code.js';
import type { Side } from '../design.js';
import type { FittedShape } from './shape.js';

/** The bytes a clock on data with no empty unit and the longest codewords, in a long frame. */
export function worstRate(shape: FittedShape, side: Side, peakBytesPerClock: number): number {
  const { code, lanes, beatUnits, codeBytes } = shape;
  const unitsAtOnce = side === 'encoder' ? lanes : 1;
  return Math.min((peakBytesPerClock / beatUnits) * unitsAtOnce, codeBytes / worstRatio(code));
}
