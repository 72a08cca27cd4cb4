import { span } from '../../../../../../model/arithmetic.js';
import { GROUP } from '../../../../../../model/fitted/kinds/groups/code/group.js';
import type { Stage } from '../../../../../design.js';
import { stage } from '../../../../../part.js';
import { top } from '../../../../../spell.js';
import type { CoderPlan } from '../coder/group-coder.js';

export interface RegrouperPlan {
  missBits: number;
  /** The misses of a beat. */
  beatMisses: number;
  /** The places in a *block* of whole beats of the misses that its groups hold, group by group. */
  order: number[];
  tailBits: number;
}

/** Gives the ports that a coder of this plan takes. Its latency is that from a block's last beat to its end. */
export function regrouper(plan: RegrouperPlan, { pace, lanes }: CoderPlan): Stage {
  const { missBits, beatMisses, order } = plan;
  const blockBits = order.length * missBits;
  const groups = order.length / GROUP;
  const turns = groups / lanes;
  const dueBits = pace * (turns - 1) + 1;
  const view = {
    ...plan,
    lanes,
    groups,
    turns,
    blockBits,
    beatBits: beatMisses * missBits,
    heldBits: blockBits - beatMisses * missBits,
    turnBits: lanes * GROUP * missBits,
    inGroups: span(0, groups - 1).map((group) =>
      order
        .slice(GROUP * group, GROUP * (group + 1))
        .map((place) => `block${top(missBits, blockBits, place * missBits)}`)
        .join(', '),
    ),
    onlyGathers:
      turns === 1 && beatMisses < order.length && order.every((place, at) => place === at),
    dueBits,
    over: span(1, turns - 1).map((turn) => `due_q[${pace * turn - 1}]`),
    due: span(0, turns - 1).map((turn) => `due_q[${pace * turn}]`),
  };
  return stage('fitted/kinds/groups/code/encoder/regrouper', view, dueBits);
}
