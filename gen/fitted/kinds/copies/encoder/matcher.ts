import { bitsToHold } from '../../../../../model/arithmetic.js';
import type { CopiesCode } from '../../../../../model/fitted/kinds/copies/code.js';
import { farthestOf } from '../../../../../model/fitted/kinds/copies/search.js';
import type { Stage } from '../../../../design.js';
import { stage } from '../../../../part.js';
import { downTo } from '../../../../spell.js';
import { type EventShape, eventShape } from '../event.js';
import { type QueueShape, queueShape } from './search.js';

/** To read, to compare, and to give the verdict. */
const MATCHER_CLOCKS = 3;

interface TrialView {
  length: number;
  /** Its bit in a mask of finders. */
  bit: number;
  distance: string;
  /** The events after the first, less the last; and those that the distance's codeword leaves over. */
  between: number;
  over: number;
  /** The finders that are still to try if this one fails. */
  shorter: number;
}

interface MatcherView {
  event: EventShape;
  queue: QueueShape;
  trials: TrialView[];
  farthest: number;
  lengthBits: number;
  ageBits: number;
}

export function matcher(code: CopiesCode): Stage {
  const { matchLengths } = code.profile;
  const event = eventShape(code);
  const view: MatcherView = {
    event,
    queue: queueShape(code),
    trials: matchLengths.map((length, at) => ({
      length,
      bit: 2 ** at,
      distance: downTo((at + 1) * event.placeBits, at * event.placeBits),
      between: length - 2,
      over: length - matchLengths[0],
      shorter: 2 ** at - 1,
    })),
    farthest: farthestOf(code.profile),
    lengthBits: bitsToHold(Math.max(...matchLengths)),
    ageBits: event.placeBits + 1,
  };
  return stage('fitted/kinds/copies/encoder/matcher', view, MATCHER_CLOCKS);
}
