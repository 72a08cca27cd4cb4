// How logic grows with the block size. `explore` takes its costs from these measurements.
import { inspect } from 'node:util';
import type { MeasuredCost } from '../../gen/binomial/cost/measurement.js';
import { SIDES } from '../../gen/design.js';
import { generate } from '../../gen/generate.js';
import type { Architecture, CoreOptions } from '../../gen/options.js';
import type { Cost } from '../../gen/parts/cost/cost.js';
import type { Method } from '../../model/binomial/methods.js';
import { tune } from '../../model/binomial/tuning/tune.js';
import { sparseSample } from '../../model/random.js';
import { grouped } from '../../model/wording.js';
import { loadProfile } from '../../tools/files/profile-file.js';
import type { Column } from '../../tools/terminal/table.js';
import { markdownTable } from '../support/figures-page.js';
import { packedCost, runJobs } from '../support/jobs.js';

export interface Curve {
  arch: Architecture;
  method: Method | 'tuned';
  sizes: number[];
}

/** Large sizes take Yosys minutes, so only ev and bv go on; the others grow like one of them. */
export const CURVES: Curve[] = [
  { arch: 'parallel', method: 'tuned', sizes: [8, 16, 32] },
  { arch: 'parallel', method: 'be', sizes: [8, 16, 32] },
  { arch: 'parallel', method: 'ev', sizes: [8, 16, 32, 64] },
  { arch: 'parallel', method: 'eg', sizes: [8, 16, 32] },
  { arch: 'parallel', method: 'bv', sizes: [8, 16, 32, 64, 128] },
  { arch: 'parallel', method: 'bg', sizes: [8, 16, 32] },
  { arch: 'serial', method: 'tuned', sizes: [8, 32] },
  { arch: 'serial', method: 'ev', sizes: [8, 16, 32, 64, 128] },
  { arch: 'serial', method: 'bv', sizes: [8, 32, 128] },
];

export function curveName({ arch, method }: Pick<MeasuredCost, 'arch' | 'method'>): string {
  return arch === 'serial' ? `${method}, serial` : method;
}

async function optionsAt({ arch, method }: Curve, n: number): Promise<CoreOptions> {
  if (method !== 'tuned') return { arch, method, n };
  const sparse = await loadProfile('sparse');
  if (n === sparse.n) return { arch, profile: sparse };
  return { arch, profile: tune([sparseSample(1, 1 << 16)], { n, distance: 0 }).profile };
}

export async function measureGrowth(curves: Curve[]): Promise<MeasuredCost[]> {
  const points = curves.flatMap((curve) => curve.sizes.map((n) => ({ curve, n })));
  const costs = await runJobs(
    points.flatMap((point) => SIDES.map((side) => ({ ...point, side }))),
    ({ curve, n, side }) => `pack ${curveName(curve)}, n = ${n}, ${side}`,
    async ({ curve, n, side }) => packedCost(generate(await optionsAt(curve, n)), side),
  );
  return points.map(({ curve: { arch, method }, n }, at) => {
    return { arch, method, n, encoder: costs[2 * at], decoder: costs[2 * at + 1] };
  });
}

export function growthTable(costs: MeasuredCost[]): string {
  const text = ({ cells, rams }: Cost): string => grouped(cells) + (rams > 0 ? ` (${rams})` : '');
  const column = (n: number): Column<string> => ({
    title: `n = ${n}`,
    cell(name) {
      const cost = costs.find((other) => other.n === n && curveName(other) === name);
      return cost ? `${text(cost.encoder)} / ${text(cost.decoder)}` : '';
    },
  });
  const sizes = [...new Set(costs.map(({ n }) => n))].sort((a, b) => a - b);
  const names = [...new Set(costs.map(curveName))];
  return markdownTable(
    [{ title: 'core', cell: (name) => name, left: true }, ...sizes.map(column)],
    names,
  );
}

/** The source of a table of costs, which lies beside its measurement.ts. */
export function costsModule(
  costs: object[],
  tools: string,
  name = 'MEASURED_COSTS',
  type = 'MeasuredCost',
  target = 'growth',
): string {
  const rows = costs.map((cost) => inspect(cost, { breakLength: Infinity }));
  return [
    `// Written by \`make ${target}\`, with ${tools}. Do not edit.`,
    `import type { ${type} } from './measurement.js';`,
    '',
    '// prettier-ignore',
    `export const ${name}: ${type}[] = [`,
    ...rows.map((row) => `  ${row},`),
    '];',
    '',
  ].join('\n');
}
