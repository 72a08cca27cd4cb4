// What the benchmarks share: running tools two at a time, checked simulation, and error reports.
import type { Command } from 'commander';
import { failureOf } from '../../tools/terminal/failure.js';
import type { Side } from '../../gen/design.js';
import type { GeneratedCore } from '../../gen/generate.js';
import { DataError } from '../../model/errors.js';
import { simulate, type SimulationResult } from '../../sim/simulate.js';
import { synthesize } from '../../synth/synthesize.js';
import type { Cost } from '../../gen/parts/cost/cost.js';

/** Yosys and nextpnr use one core each, and a large design takes gigabytes. */
const JOBS_AT_ONCE = 2;

/** Runs `work` on every item, with a line of progress for each, and keeps the items' order. */
export async function runJobs<Item, Result>(
  items: Item[],
  describe: (item: Item) => string,
  work: (item: Item) => Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = [];
  const queue = items.entries();
  const worker = async (): Promise<void> => {
    for (const [index, item] of queue) {
      const start = performance.now();
      results[index] = await work(item);
      const seconds = Math.round((performance.now() - start) / 1000);
      console.error(`[${index + 1}/${items.length}] ${describe(item)}: ${seconds} s`);
    }
  };
  await Promise.all(Array.from({ length: JOBS_AT_ONCE }, worker));
  return results;
}

/** A figure counts only if it comes from a run in which the RTL agrees with the model. */
export async function checkedRun(
  core: GeneratedCore,
  side: Side,
  data: Uint8Array,
  fast?: boolean,
): Promise<SimulationResult> {
  const [run] = await simulate(core, data, { sides: [side], fast });
  if (!run.ok) throw new DataError(`${run.module} disagrees with the model: ${run.mismatch}`);
  return run;
}

/** Logic cells after packing, which place and route does not change. */
export async function packedCost(core: GeneratedCore, side: Side): Promise<Cost> {
  const { logicCells, rams } = await synthesize(core, side, { seeds: [] });
  return { cells: Number(logicCells), rams };
}

export async function runBenchmark(command: Command): Promise<void> {
  await command.parseAsync().catch((error: unknown) => {
    const { status, message } = failureOf(error, command.name());
    console.error(`${command.name()}: ${message}`);
    process.exit(status);
  });
}
