import type { Part } from '../../../../design.js';
import { part } from '../../../../part.js';
import type { Cost } from '../../../../parts/cost/cost.js';
import { ice40Rams } from '../../../../parts/cost/hx8k.js';
import { dec } from '../../../../spell.js';
import {
  channelMemory,
  MOST_CHANNELS_IN_REGISTERS,
} from '../../samples/channels/channel-memory.js';

/** For each of `lanes` values a clock, the one `distance` values earlier. Takes WIDTH and FRESH. */
function history(lanes: number, distance: number): Part {
  const [beats, rest] = [Math.floor(distance / lanes), distance % lanes];
  const memories = [beats, 1]
    .filter((count) => count > 0)
    .map((count) => ({ ...channelMemory(count), module: `channel_memory_${count}` }));
  const view = { lanes, distance, beats, rest };
  const module = `history_${distance}_by_${lanes}`;
  return { ...part('fitted/kinds/groups/history/history', view, module), parts: memories };
}

/** The cells of a block RAM's addresses. */
const ADDRESS_CELLS = 12;

function historyCost(lanes: number, distance: number, bits: number): Cost {
  const beats = Math.floor(distance / lanes);
  if (beats <= MOST_CHANNELS_IN_REGISTERS) return { cells: distance * bits, rams: 0 };
  const cells = ADDRESS_CELLS + (lanes + (distance % lanes)) * bits;
  return { cells, rams: ice40Rams(beats - 1, lanes * bits) };
}

/** The view of the macro `recall`. */
export interface Recall {
  name: string;
  now: string;
  bits: number;
  totalBits: number;
  fresh: string;
  /** None at a distance of 0. */
  module: string | false;
  parts: Part[];
  cost: Cost;
}

interface RecallPlan {
  name: string;
  now: string;
  lanes: number;
  distance: number;
  bits: number;
  fresh?: number;
}

export function recall({ name, now, lanes, distance, bits, fresh = 0 }: RecallPlan): Recall {
  const parts = distance > 0 ? [history(lanes, distance)] : [];
  const module = parts.at(0)?.module ?? false;
  const cost = historyCost(lanes, distance, bits);
  return { cost, name, now, bits, totalBits: lanes * bits, fresh: dec(fresh, bits), module, parts };
}
