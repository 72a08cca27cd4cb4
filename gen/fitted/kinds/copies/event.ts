// The fields of an event, as the templates of both cores name them.
import { bitsToHold } from '../../../../model/arithmetic.js';
import {
  type CopiesCode,
  FULL_REPEAT,
  LONG_RUN,
} from '../../../../model/fitted/kinds/copies/code.js';
import { LEAD_BITS } from '../../../../model/fitted/kinds/copies/search.js';

export interface EventShape {
  n: number;
  longRun: number;
  /** Holds any run, distance or repeat. */
  numberBits: number;
  /** Holds such a number, or a block. */
  valueBits: number;
  /** A short run's length, below a flag for a long run. */
  leadBits: number;
  shortBits: number;
  /** The lead above a block. A long run's length takes the lowest bits, and so at n = 8 some of the lead's. */
  bits: number;
  runBits: number;
  repeatBits: number;
  window: number;
  lastPlace: number;
  placeBits: number;
  tailBits: number;
  /** What the end holds in place of a value: its tail, above a flag for a bad frame. */
  endingBits: number;
}

export function eventShape({ profile, fullRun, tailBits }: CopiesCode): EventShape {
  const { n, window } = profile;
  const numberBits = bitsToHold(Math.max(fullRun, window - 1, FULL_REPEAT));
  return {
    n,
    longRun: LONG_RUN,
    numberBits,
    valueBits: Math.max(n, numberBits),
    leadBits: LEAD_BITS,
    shortBits: Math.log2(LONG_RUN),
    bits: n + LEAD_BITS,
    runBits: bitsToHold(fullRun),
    repeatBits: bitsToHold(FULL_REPEAT),
    window,
    lastPlace: window - 1,
    placeBits: Math.log2(window),
    tailBits,
    endingBits: tailBits + 1,
  };
}
