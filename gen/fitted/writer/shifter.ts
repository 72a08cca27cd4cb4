// A pipelined shift to the left, for the macro `shift`: a few bits of the distance a clock.
import { bitsToHold, span } from '../../../model/arithmetic.js';
import { bits, downTo, fill, widen } from '../../spell.js';
import type { Term } from '../../parts/ranks/sums.js';

interface Assigned extends Term {
  value: string;
}

export interface Shifter {
  /** One a clock, each with the bits of the distance that are left after it. */
  steps: (Assigned & { rest: Assigned })[];
  /** The last step is logic, so that its user may add to it before the register. */
  last: Assigned;
}

/** Shifts `source` by the wire `distance`, which is at most `farthest`, in `count` steps. */
export function shifter(source: Term, farthest: number, count: number): Shifter {
  const distanceBits = bitsToHold(farthest);
  const doneAfter = (steps: number): number => Math.floor((distanceBits * steps) / count);
  let [from, distance] = [source, 'distance'];
  const steps = span(1, count).map((step) => {
    const [before, after] = [doneAfter(step - 1), doneAfter(step)];
    const width = source.bits + Math.min(farthest, 2 ** after - 1);
    const by = fill(distance + bits(after - before), after - before, after);
    const made = {
      name: `shifted_${step}_q`,
      bits: width,
      value: `${widen(from.name, from.bits, width)} << ${by}`,
      rest: {
        name: `distance_${step}_q`,
        bits: distanceBits - after,
        value: distance + downTo(distanceBits - before, after - before),
      },
    };
    [from, distance] = [made, made.rest.name];
    return made;
  });
  return { steps: steps.slice(0, -1), last: steps[count - 1] };
}
