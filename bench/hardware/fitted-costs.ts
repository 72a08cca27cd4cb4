// The measurements from which `fit` and `explore` estimate what a version-2 core costs.
import { join } from 'node:path';
import { SIDES } from '../../gen/design.js';
import type { MeasuredFittedCost, Variant } from '../../gen/fitted/cost/measurement.js';
import { REFERENCE } from '../../gen/fitted/cost/options-cost.js';
import { generate } from '../../gen/generate.js';
import type { CoreOptions } from '../../gen/options.js';
import { asFrame } from '../../model/bits/split.js';
import { fitBitsCode } from '../../model/fitted/kinds/bits/fit/bits-code.js';
import { sparseSample } from '../../model/random.js';
import { writeOutput } from '../../tools/files/files.js';
import { ROOT } from '../support/figures-page.js';
import { packedCost, runJobs } from '../support/jobs.js';
import { costsModule } from './report-growth.js';

type Point = Omit<MeasuredFittedCost, 'encoder' | 'decoder'>;

const MAX_RANKS = { 8: [0, 2, 8], 16: [0, 2, 4, 6, 8, 16], 32: [0, 2, 4, 8, 16] };

const VARIANTS: Record<Variant, [values: number[], options: (value: number) => CoreOptions]> = {
  skip: [[8, 16, 32], (dataBytes) => ({ arch: 'skip', dataBytes })],
  lanes: [[2, 4], (lanes) => ({ lanes })],
  dataBytes: [[4, 16], (dataBytes) => ({ dataBytes })],
  codeBytes: [[4, 8], (codeBytes) => ({ codeBytes })],
  packet: [[2], () => ({ packet: 4096 })],
  anyKeep: [[2], () => ({ anyKeep: true })],
};

const POINTS: Point[] = [
  ...Object.entries(MAX_RANKS).flatMap(([n, ranks]) =>
    ranks.map((maxRank) => ({ n: Number(n), maxRank })),
  ),
  ...Object.entries(VARIANTS).flatMap(([variant, [values]]) =>
    values.map((value) => ({ ...REFERENCE, variant: variant as Variant, value })),
  ),
];

function optionsAt({ n, maxRank, variant, value = 0 }: Point): CoreOptions {
  const sample = [asFrame(sparseSample(1, 1 << 16))];
  const profile = fitBitsCode(sample, { n, maxRank, predictor: { taps: [], guesses: [0] } });
  return { profile, ...(variant && VARIANTS[variant][1](value)) };
}

async function measureFittedCosts(): Promise<MeasuredFittedCost[]> {
  const costs = await runJobs(
    POINTS.flatMap((point) => SIDES.map((side) => ({ point, side }))),
    ({ point, side }) => `pack lean ${Object.values(point).join(' ')}, ${side}`,
    ({ point, side }) => packedCost(generate(optionsAt(point)), side),
  );
  return POINTS.map((point, at) => ({
    ...point,
    encoder: costs[2 * at],
    decoder: costs[2 * at + 1],
  }));
}

export async function storeFittedCosts(tools: string): Promise<void> {
  const source = costsModule(
    await measureFittedCosts(),
    tools,
    'MEASURED_FITTED_COSTS',
    'MeasuredFittedCost',
    'costs',
  );
  await writeOutput(join(ROOT, 'gen/fitted/cost/measured-fitted-costs.ts'), source);
}
