import { bitsToHold, span } from '../../../../../../model/arithmetic.js';
import { GROUP } from '../../../../../../model/fitted/kinds/groups/code/group.js';
import type { Stage } from '../../../../../design.js';
import { stage } from '../../../../../part.js';
import { bits, downTo, fit, widen } from '../../../../../spell.js';
import type { GroupShape } from '../group-shape.js';

/** The planes that can make a quotient. */
export const WINDOW_PLANES = 4;

interface Step {
  distance: number;
  name: string;
  bits: number;
  /** Whether the window lies at least `distance` planes up; what is kept if so, and if not. */
  test: string;
  upper: string;
  lower: string;
  /** The top bits of the base, so far. */
  base: { name: string; bits: number; earlier: string };
}

export function normalizer({ missBits, groupBits, shiftBits }: GroupShape): Stage {
  const count = Math.max(1, bitsToHold(missBits - WINDOW_PLANES));
  let from = { name: 'planes', bits: groupBits, base: '' };
  const steps = span(1, count).map((index): Step => {
    const distance = 2 ** (count - index);
    const kept = GROUP * (distance + WINDOW_PLANES - 1);
    const skipped = GROUP * distance;
    const step = {
      distance,
      name: `by_${distance}_q`,
      bits: kept,
      test: from.bits > kept ? `|${from.name}${downTo(from.bits, kept)}` : "1'b0",
      upper: widen(from.name + downTo(from.bits, skipped), from.bits - skipped, kept),
      lower: from.name + bits(kept),
      base: { name: `base_${distance}_q`, bits: index, earlier: from.base },
    };
    from = { name: step.name, bits: kept, base: `${step.base.name}, ` };
    return step;
  });
  const view = { groupBits, shiftBits, steps, count, base: fit('base_1_q', count, shiftBits) };
  return stage('fitted/kinds/groups/code/coder/normalizer', view, count);
}
