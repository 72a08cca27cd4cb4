// The fields of an event, as the templates of both cores name them.
import { bitsToHold } from '../../../../model/arithmetic.js';
import { type CopiesCode, LONG_RUN } from '../../../../model/fitted/kinds/copies/code.js';
import { LEAD_BITS, valueBitsOf } from '../../../../model/fitted/kinds/copies/search.js';

export interface EventShape {
  n: number;
  longRun: number;
  /** A block, or a long run's length. */
  valueBits: number;
  /** A short run's length, below a flag for a long run. */
  leadBits: number;
  shortBits: number;
  bits: number;
  runBits: number;
  window: number;
  lastPlace: number;
  placeBits: number;
  tailBits: number;
  /** What the end holds in place of a value: its tail, above a flag for a bad frame. */
  endingBits: number;
}

export function eventShape({ profile, fullRun, tailBits }: CopiesCode): EventShape {
  const { n, window } = profile;
  const valueBits = valueBitsOf(profile);
  return {
    n,
    longRun: LONG_RUN,
    valueBits,
    leadBits: LEAD_BITS,
    shortBits: Math.log2(LONG_RUN),
    bits: valueBits + LEAD_BITS,
    runBits: bitsToHold(fullRun),
    window,
    lastPlace: window - 1,
    placeBits: Math.log2(window),
    tailBits,
    endingBits: tailBits + 1,
  };
}
