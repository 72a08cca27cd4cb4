// What each side of a fitted core does and costs: measured, or else estimated.
import type { Fit } from '../../choose/fit/fit.js';
import { worstBytesPerClock } from '../../choose/fit/worst-rate.js';
import { type Side, SIDES } from '../../gen/design.js';
import { fittedShape } from '../../gen/fitted/kind.js';
import type { GeneratedCore } from '../../gen/generate.js';
import { DataError, UsageError } from '../../model/errors.js';
import { simulate } from '../../sim/simulate.js';
import { synthesize } from '../../synth/synthesize.js';
import { type Target, type TargetName, TARGETS } from '../../synth/targets.js';
import { askTool } from '../../tools/run.js';
import { withProgress } from '../../tools/terminal/progress.js';

export interface SideFigures {
  module: string;
  side: Side;
  bytesPerClock: number;
  worstBytesPerClock: number;
  /** An iCE40's, so null where another family was synthesized for. */
  logicCells: number | null;
  rams: number;
  /** Null unless measured. */
  luts: number | null;
  flipFlops: number | null;
  fits: boolean | null;
  /** Null if nothing was routed, or the core does not fit. */
  mhz: number | null;
}

const CHECK_TOOLS = ['verilator', 'g++', 'make', 'yosys'];

export async function requireCheckTools(target: TargetName): Promise<void> {
  const { part }: Target = TARGETS[target];
  const tools = part ? [...CHECK_TOOLS, 'nextpnr-ice40'] : CHECK_TOOLS;
  try {
    for (const tool of tools) await askTool(tool, '--version');
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    throw new UsageError(`${error.message}; or leave the checks out with --no-check`);
  }
}

export function estimatedFigures({ manifest }: GeneratedCore, fit: Fit): SideFigures[] {
  const shape = fittedShape(fit.core, fit.core);
  return SIDES.map((side) => {
    const peak = manifest.peakBytesPerClock[side];
    return {
      module: `${manifest.name}_${side}`,
      side,
      bytesPerClock: fit.bytesPerClock[side],
      worstBytesPerClock: worstBytesPerClock(shape, side, peak),
      logicCells: fit.cost[side].cells,
      rams: fit.cost[side].rams,
      luts: null,
      flipFlops: null,
      fits: null,
      mhz: null,
    };
  });
}

/** Runs `data` through both cores beside the model, then synthesizes them. */
export async function measuredFigures(
  core: GeneratedCore,
  fit: Fit,
  data: Uint8Array,
  target: TargetName,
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
  const costs = await withProgress(`synthesizing for the ${TARGETS[target].title}`, (progress) => {
    progress.announce();
    return Promise.all(SIDES.map((side) => synthesize(core, side, { target })));
  });
  return estimatedFigures(core, fit).map((figures, index) => {
    const { logicCells, rams, luts, flipFlops, fits, mhz } = costs[index];
    const { bytesPerClock } = runs[index];
    return { ...figures, bytesPerClock, logicCells, rams, luts, flipFlops, fits, mhz };
  });
}
