import { bitsToHold } from '../../../../../model/arithmetic.js';
import type { CopiesCode } from '../../../../../model/fitted/kinds/copies/code.js';
import { farthestOf } from '../../../../../model/fitted/kinds/copies/search.js';
import type { Stage } from '../../../../design.js';
import { stage } from '../../../../part.js';
import { dec, downTo, times } from '../../../../spell.js';
import { type EventShape, eventShape } from '../event.js';
import { type QueueShape, queueShape } from './search.js';

/** To read, to compare, and to give the verdict. */
const MATCHER_CLOCKS = 3;

interface TrialView {
  /** Its bit in a mask of finders. */
  bit: number;
  distance: string;
}

/** Each is an expression that gives the value for the finder on trial. */
interface ByTrial {
  length: string;
  /** The events after the first, less the last; and those that the distance's codeword leaves over. */
  between: string;
  over: string;
  /** The finders that are still to try if this one fails. */
  shorter: string;
}

interface MatcherView {
  event: EventShape;
  queue: QueueShape;
  trials: TrialView[];
  byTrial: ByTrial;
  farthest: number;
  lengthBits: number;
  ageBits: number;
}

export function matcher(code: CopiesCode): Stage {
  const { matchLengths } = code.profile;
  const event = eventShape(code);
  const lengthBits = bitsToHold(Math.max(...matchLengths));
  const chosen = (bits: number, valueOf: (length: number, at: number) => number): string =>
    matchLengths
      .map((length, at) => `${times(`trial_q[${at}]`, bits)} & ${dec(valueOf(length, at), bits)}`)
      .join(' | ');
  const view: MatcherView = {
    event,
    queue: queueShape(code),
    trials: matchLengths.map((_, at) => ({
      bit: 2 ** at,
      distance: downTo((at + 1) * event.placeBits, at * event.placeBits),
    })),
    byTrial: {
      length: chosen(lengthBits, (length) => length),
      between: chosen(lengthBits, (length) => length - 2),
      over: chosen(event.repeatBits, (length) => length - matchLengths[0]),
      shorter: chosen(matchLengths.length, (_, at) => 2 ** at - 1),
    },
    farthest: farthestOf(code.profile),
    lengthBits,
    ageBits: event.placeBits + 1,
  };
  return stage('fitted/kinds/copies/encoder/matcher', view, MATCHER_CLOCKS);
}
