// Area, clock and rate of whole cores, placed and routed on the iCE40 HX8K.
import { type Side, SIDES } from '../../gen/design.js';
import { generate } from '../../gen/generate.js';
import type { CoreOptions } from '../../gen/options.js';
import { sampleLayout } from '../../model/bits/sample-format.js';
import { kindOf } from '../../model/fitted/kind.js';
import { subjectOf } from '../../sim/device.js';
import { synthesize } from '../../synth/synthesize.js';
import type { TargetName } from '../../synth/targets.js';
import type { Column } from '../../tools/terminal/table.js';
import type { Pair } from '../support/corpus.js';
import { markdownTable, slashed } from '../support/figures-page.js';
import { checkedRun, packedCost, runJobs } from '../support/jobs.js';
import { atLeast, atMost, type Check } from '../support/limits.js';
import type { Figures, Limits, TargetCore } from './target-cores.js';

const SEEDS = [1, 2, 3];

export interface TargetResult {
  core: TargetCore;
  side: Side;
  figures: Figures;
  limits: Partial<Figures>;
}

async function measure(
  options: CoreOptions,
  side: Side,
  pair?: Pair,
  target?: TargetName,
): Promise<Figures> {
  const core = generate(options);
  const run = await checkedRun(core, side, pair?.test ?? subjectOf(core).sample(1).data, false);
  // An integer has no size in bytes, so an integer core's rate is that of its code.
  const bytesPerClock = options.code ? run.codeBytes / run.clocks : run.bytesPerClock;
  const synthesis = await synthesize(core, side, { seeds: SEEDS, target });
  const mhz = synthesis.mhz ?? 0;
  const megabytesPerSecond = mhz * bytesPerClock;
  const { profile } = options;
  const layout = profile?.version === 2 ? kindOf(profile).layout(profile) : {};
  const format = !layout.width && layout.samples;
  return {
    cells: Number(synthesis.logicCells),
    rams: synthesis.rams,
    mhz,
    bytesPerClock,
    megabytesPerSecond,
    ...(format && { megasamplesPerSecond: megabytesPerSecond / sampleLayout(format).bytes }),
  };
}

async function limitsOf({ limits, base, pair }: TargetCore, side: Side): Promise<Partial<Figures>> {
  const { addedCells, ...own }: Limits = limits[side] ?? {};
  if (base && addedCells !== undefined) {
    own.cells = (await packedCost(generate(base.options), side)).cells + addedCells;
  }
  if (base?.shares) {
    const { mhz, bytesPerClock } = await measure(base.options, side, pair);
    own.mhz = base.shares.mhz * mhz;
    own.bytesPerClock = base.shares.bytesPerClock * bytesPerClock;
  }
  return pair ? own : { ...own, bytesPerClock: undefined, megabytesPerSecond: undefined };
}

export function measureTargets(cores: TargetCore[]): Promise<TargetResult[]> {
  return runJobs(
    cores.flatMap((core) =>
      SIDES.filter((side) => core.limits[side]).map((side) => ({ core, side })),
    ),
    ({ core, side }) => `route ${core.title}, ${side}`,
    async ({ core, side }) => ({
      core,
      side,
      figures: await measure(core.options, side, core.pair, core.target),
      limits: await limitsOf(core, side),
    }),
  );
}

const UNITS: Record<keyof Figures, string> = {
  cells: 'cells',
  rams: 'RAMs',
  mhz: 'MHz',
  bytesPerClock: 'bytes a clock',
  megabytesPerSecond: 'MB/s',
  megasamplesPerSecond: 'Msample/s',
};

const dataOf = ({ pair }: TargetCore): string => pair?.name ?? 'seeded';

export function targetChecks({ core, side, figures, limits }: TargetResult): Check[] {
  return (Object.keys(UNITS) as (keyof Figures)[]).flatMap((key) => {
    const check = key === 'cells' || key === 'rams' ? atMost : atLeast;
    const what = `${core.title} (${dataOf(core)}), ${side}: ${UNITS[key]}`;
    return check(what, figures[key], limits[key]);
  });
}

/** A row for each core. */
export function targetsTable(results: TargetResult[]): string {
  const cores = [...new Set(results.map(({ core }) => core))];
  const both = (core: TargetCore, key: keyof Figures): (number | undefined)[] =>
    SIDES.map(
      (side) => results.find((found) => found.core === core && found.side === side)?.figures[key],
    );
  const column = (key: keyof Figures, digits = 0): Column<TargetCore> => ({
    title: UNITS[key],
    cell: (core) =>
      both(core, key).some((figure) => figure !== undefined)
        ? slashed(both(core, key), digits)
        : '',
  });
  const hasSamples = results.some(({ figures }) => figures.megasamplesPerSecond);
  return markdownTable<TargetCore>(
    [
      { title: 'core', cell: ({ title }) => title, left: true },
      { title: 'data', cell: dataOf, left: true },
      ...[column('cells'), column('rams'), column('mhz'), column('bytesPerClock', 2)],
      column('megabytesPerSecond'),
      ...(hasSamples ? [column('megasamplesPerSecond')] : []),
    ],
    cores,
  );
}
