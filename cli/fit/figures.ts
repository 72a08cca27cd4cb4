// What each side of a fitted core does and costs: measured, or else estimated.
import type { Fit } from '../../choose/fit/fit.js';
import { worstBytesPerClock } from '../../choose/fit/worst-rate.js';
import { type Side, SIDES } from '../../gen/design.js';
import { fittedShape } from '../../gen/fitted/kind.js';
import type { GeneratedCore } from '../../gen/generate.js';
import { DataError, UsageError } from '../../model/errors.js';
import { simulate } from '../../sim/simulate.js';
import { synthesize } from '../../synth/synthesize.js';
import { askTool } from '../../tools/run.js';
import { withProgress } from '../../tools/terminal/progress.js';

export interface SideFigures {
  module: string;
  side: Side;
  bytesPerClock: number;
  worstBytesPerClock: number;
  logicCells: number;
  rams: number;
  /** Null if nothing was routed, or the core does not fit the HX8K. */
  mhz: number | null;
}

const CHECK_TOOLS = ['verilator', 'g++', 'make', 'yosys', 'nextpnr-ice40'];

export async function requireCheckTools(): Promise<void> {
  try {
    for (const tool of CHECK_TOOLS) await askTool(tool, '--version');
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    throw new UsageError(`${error.message}; or leave the checks out with --no-check`);
  }
}

export function estimatedFigures({ manifest }: GeneratedCore, fit: Fit): SideFigures[] {
  const shape = fittedShape(fit.core, fit.core);
  const busLimit = (shape.codeBytes * fit.heldOutBytes) / fit.codedBytes;
  return SIDES.map((side) => {
    const peak = manifest.peakBytesPerClock[side];
    const hasLanes = side === 'encoder' && shape.lanes > 1;
    return {
      module: `${manifest.name}_${side}`,
      side,
      bytesPerClock: Math.min(peak, busLimit, (!hasLanes && fit.skipBytesPerClock?.[side]) || peak),
      worstBytesPerClock: worstBytesPerClock(shape, side, peak),
      logicCells: fit.cost[side].cells,
      rams: fit.cost[side].rams,
      mhz: null,
    };
  });
}

/** The logic cells of the larger side. */
export async function packedCells(core: GeneratedCore): Promise<number> {
  const sides = await Promise.all(SIDES.map((side) => synthesize(core, side, { seeds: [] })));
  return Math.max(...sides.map(({ logicCells }) => Number(logicCells)));
}

/** Runs `data` through both cores beside the model, then places and routes them. */
export async function measuredFigures(
  core: GeneratedCore,
  fit: Fit,
  data: Uint8Array,
): Promise<SideFigures[]> {
  const runs = await withProgress('running the sample through both cores', (progress) => {
    progress.announce();
    const onProgress = (module: string, share: number): void =>
      progress.set(module, `${Math.floor(100 * share)}%`);
    return simulate(core, data, { onProgress });
  });
  const failed = runs.find(({ ok }) => !ok);
  if (failed) {
    throw new DataError(
      `${failed.module} disagrees with the model (${failed.mismatch}), so nothing is written; please report it`,
    );
  }
  const costs = await withProgress('synthesizing for the iCE40 HX8K', (progress) => {
    progress.announce();
    return Promise.all(SIDES.map((side) => synthesize(core, side)));
  });
  return estimatedFigures(core, fit).map((figures, index) => {
    const { logicCells, rams, mhz } = costs[index];
    const { bytesPerClock } = runs[index];
    return { ...figures, bytesPerClock, logicCells: Number(logicCells), rams, mhz };
  });
}
