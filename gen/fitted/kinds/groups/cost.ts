// What the cores for samples in groups take of an iCE40.
import type { Side } from '../../../design.js';
import type { Cost } from '../../../parts/cost/cost.js';
import { UNRANKER_RAMS } from './code/decoder/group-reader.js';
import type { GroupsShape } from './pace.js';

export function groupsCost({ code, lanes }: GroupsShape, side: Side): Cost {
  const { sampleBits } = code.profile;
  return side === 'encoder'
    ? { cells: 900 + 38 * lanes * sampleBits, rams: lanes > 1 ? Math.ceil(sampleBits / 4) : 0 }
    : { cells: 1200 + 80 * sampleBits, rams: UNRANKER_RAMS };
}
