// Keeps a value beside the coder's pipeline, whose stage i loads stage i + 1 when `takes[i]` is high.
import type { Part } from '../../../../../design.js';
import { concat, downTo } from '../../../../../spell.js';

/** Groups come at most once in so many clocks, and so long each register keeps its value. */
export type Pace = 1 | 4;

/** Takes WIDTH and HOPS as Verilog parameters. */
export const CARRY: Part = { module: 'carry', template: 'fitted/kinds/groups/code/coder/carry' };

export interface Carry {
  name: string;
  early: string;
  bits: number;
  hops: number;
  takes: string;
}

interface Route {
  /** The stage that has the value. Stage 0 has it for one clock, unless it is held. */
  from: number;
  /** Stage 0 too has it for as long as the pace allows. */
  isHeld?: boolean;
  /** The first and the last stage that read it. */
  to: number;
  until?: number;
}

export function carry(
  value: Pick<Carry, 'name' | 'early' | 'bits'>,
  { from, isHeld = from > 0, to, until = to }: Route,
  pace: Pace,
): Carry {
  const hops: number[] = [];
  for (let last = isHeld ? from + pace - 1 : from; last < until; last = hops[0] + pace) {
    hops.unshift(Math.min(last, to - 1));
  }
  const takes = pace === 1 ? `takes${downTo(to, from)}` : concat(hops.map((at) => `takes[${at}]`));
  return { ...value, hops: hops.length, takes };
}
