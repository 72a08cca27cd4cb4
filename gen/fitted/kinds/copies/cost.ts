// What the copy stage adds to a core for sparse bits, on an iCE40.
import { sum } from '../../../../model/arithmetic.js';
import type { CopiesCode } from '../../../../model/fitted/kinds/copies/code.js';
import { queueEventsOf, rollingHashes } from '../../../../model/fitted/kinds/copies/search.js';
import type { Side } from '../../../design.js';
import type { Cost } from '../../../parts/cost/cost.js';
import { ice40Rams } from '../../../parts/cost/hx8k.js';
import { addedUp, type Measured } from '../../cost/options-cost.js';
import { bitsCost } from '../bits/cost.js';
import { asBitsShape, type CopiesShape } from './blocks.js';
import { tagBitsOf } from './encoder/search.js';
import { eventShape } from './event.js';

/** Fitted to Yosys's results. */
const CELLS = {
  encoder: { fixed: 302, eventBit: 7, placeBit: 20, finder: 108 },
  decoder: { fixed: 138, eventBit: 27, placeBit: 5, finder: 0 },
};

export function copyRams(code: CopiesCode, side: Side): number {
  const { window, bits, placeBits } = eventShape(code);
  const history = ice40Rams(window, bits);
  if (side === 'decoder') return history;
  const queue = 2 * queueEventsOf(code.profile);
  const finders = rollingHashes(code.profile).map(
    ({ indexBits }) =>
      ice40Rams(2 ** indexBits, placeBits + tagBitsOf(placeBits)) + ice40Rams(queue, placeBits + 1),
  );
  return history + ice40Rams(queue, bits + 1) + sum(finders);
}

export function copiesCost(shape: CopiesShape, side: Side, measured: Measured): Cost {
  const { code } = shape;
  const { bits, placeBits } = eventShape(code);
  const { fixed, eventBit, placeBit, finder } = CELLS[side];
  const cells =
    fixed + eventBit * bits + placeBit * placeBits + finder * code.profile.matchLengths.length;
  return addedUp([
    bitsCost(asBitsShape(shape), side, measured),
    { cells, rams: copyRams(code, side) },
  ]);
}
