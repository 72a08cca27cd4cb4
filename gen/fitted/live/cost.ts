// About what --live and --two-clocks add to an encoder with packets, on an iCE40.
import { sum } from '../../../model/arithmetic.js';
import type { Cost } from '../../parts/cost/cost.js';
import { payloadOf } from '../../stream/fifo/payload.js';
import type { PortLayout } from '../../stream/pipeline.js';
import { wordLayout } from '../../stream/words.js';
import type { FittedShape } from '../shape.js';
import { openLayout, openShape } from '../writer/open-words.js';
import type { FifoPlan } from './plan.js';
import { FRONT_DEPTH } from './stages.js';

/** Fitted to the lean cores. `widening` is for each byte by which the FIFO is wider than the code bus. */
const CELLS = { live: 110, widening: 45, guard: 280, guardByte: 17, crossing: 150, stalling: 70 };

/** A block RAM is 256 words of 16 bits, or up to 2,048 of 2. */
const RAM = { bits: 4096, leastDepth: 256, mostDepth: 2048 };

function ramsOf(depth: number, layout: PortLayout): number {
  const ramDepth = Math.min(RAM.mostDepth, Math.max(RAM.leastDepth, depth));
  return Math.ceil(depth / ramDepth) * Math.ceil((payloadOf(layout).bits * ramDepth) / RAM.bits);
}

export function fifoCost(shape: FittedShape, plan: FifoPlan, isGuarded: boolean): Cost {
  const { code, dataBytes, codeBytes } = shape;
  const { live, twoClocks, wordBytes, depth } = plan;
  const cells = [
    live ? CELLS.live + CELLS.widening * (wordBytes - codeBytes) : CELLS.stalling,
    twoClocks ? CELLS.crossing : 0,
    isGuarded ? CELLS.guard + CELLS.guardByte * dataBytes : 0,
  ];
  const layout = live ? openLayout(openShape(code, wordBytes)) : wordLayout(8 * wordBytes);
  const frontRams = isGuarded ? ramsOf(FRONT_DEPTH, wordLayout(8 * dataBytes)) : 0;
  return { cells: sum(cells), rams: ramsOf(depth, layout) + frontRams };
}
