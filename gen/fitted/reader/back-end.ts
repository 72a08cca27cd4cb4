// What the decoder asks of a back end, whatever kind of data that restores.
//
// A back end takes words of code, finds the frames in them with the frame reader, and gives one
// *slot* at a time to the beat filler. A slot stays until m_ready, and is at most one of:
//
//   m_is_unit   m_unit is the next unit, its first byte on top; m_gap units of zeros come before it,
//               where `gapBits` is above 0
//   m_is_run    m_count units of zeros follow; only where `countBits` is above 0
//   m_is_end    the frame ends; m_tail has the bytes of data in its last unit, or 0 if that is whole
//
// m_bad, in any slot, flags the frame.
import type { FittedCode } from '../../../model/fitted/frame/code.js';
import type { Stage } from '../../design.js';
import type { PipeStage, PortLayout } from '../../stream/pipeline.js';

export interface BackEnd {
  stage: Stage;
  /** The width of m_count; 0 where a run is no slot of its own. */
  countBits: number;
  /** The width of m_gap, which only a beat of several units can have. */
  gapBits?: number;
  /** It has runs, and tells by m_valid that it has a slot. Then m_ready is high without one, and in reset. */
  tellsValid?: boolean;
  /** Stages from beats to beats that come after the beat filler, such as a predictor's inverse. */
  after?: PipeStage[];
  /** Set where it gives words of so many bytes in place of slots, and so needs no beat filler. */
  givenBytes?: number;
  /** In place of the core's own output, and the width of the m_axis_tuser that it gives. */
  output?: PipeStage;
  outputUserBits?: number;
}

export function unitSlots(
  { unitBytes, tailBits }: FittedCode,
  countBits: number,
  gapBits = 0,
  tellsValid = false,
): PortLayout {
  return {
    unit: 8 * unitBytes,
    is_unit: 'flag',
    ...(gapBits > 0 && { gap: gapBits }),
    ...(countBits > 0 && { count: countBits, is_run: 'flag' }),
    ...(tailBits > 0 && { tail: tailBits }),
    bad: 'flag',
    is_end: 'flag',
    ...(tellsValid && { valid: 'flag' }),
    ready: 'flag',
  };
}
