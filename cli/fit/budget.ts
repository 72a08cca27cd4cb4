// The choice of a core where synthesis has the last word on its size.
import { chooseFit, type Fit, type Survey } from '../../choose/fit/fit.js';
import type { Room } from '../../choose/fit/options.js';
import { SIDES } from '../../gen/design.js';
import { generate } from '../../gen/generate.js';
import { largerSide } from '../../gen/parts/cost/cost.js';
import { synthesize } from '../../synth/synthesize.js';
import { type Target, type TargetName, TARGETS } from '../../synth/targets.js';
import { withProgress } from '../../tools/terminal/progress.js';

/** What the part holds, if it is one part and not a family. */
export function roomOf(target: TargetName): Room | undefined {
  const { title, part }: Target = TARGETS[target];
  return part && { title, cells: part.logicCells, rams: part.rams };
}

/** What --max-cells counts. */
export const sizeUnit = (target: TargetName): string => (roomOf(target) ? 'cells' : 'LUTs');

/** The larger side's size. One that the placer gives up on counts as just too large for the part. */
async function sizeOf(fit: Fit, target: TargetName, room?: Room): Promise<number> {
  const core = generate(fit.core);
  const options = { target, seeds: room ? [1] : [] };
  const sides = await Promise.all(SIDES.map((side) => synthesize(core, side, options)));
  const size = Math.max(...sides.map(({ logicCells, luts }) => logicCells ?? luts));
  return room && sides.some(({ fits }) => !fits) ? Math.max(size, room.cells + 1) : size;
}

/** Synthesizes the choice, and chooses again for as long as it takes more than its budget. */
export function chooseBySynthesis(
  survey: Survey,
  target: TargetName,
  maxCells?: number,
): Promise<Fit> {
  const most = Math.min(maxCells ?? Infinity, survey.room?.cells ?? Infinity);
  const title = `finding the best core within ${most} ${sizeUnit(target)}`;
  return withProgress(title, async (progress) => {
    progress.announce();
    let margin = 1;
    if (!roomOf(target)) {
      // The estimates are in an iCE40's cells; one core gives their worth in this family's LUTs.
      const usual = chooseFit(survey);
      margin = (await sizeOf(usual, target)) / largerSide(usual.cost);
    }
    for (;;) {
      const fit = chooseFit(survey, maxCells, margin);
      const size = await sizeOf(fit, target, survey.room);
      if (size <= most) return fit;
      margin = size / largerSide(fit.cost);
    }
  });
}
