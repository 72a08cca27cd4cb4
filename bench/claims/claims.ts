// Size by density, and the cost of a flipped bit, for docs/figures.md: make claims
import { join } from 'node:path';
import { Command } from 'commander';
import { span } from '../../model/arithmetic.js';
import { METHODS } from '../../model/binomial/methods.js';
import { writeOutput } from '../../tools/files/files.js';
import { DOCS, writeSections } from '../support/figures-page.js';
import { runBenchmark } from '../support/jobs.js';
import { densityPlot, sizesByDensity } from './density.js';
import { countFlips, flipTable } from './flips.js';
import { type Contender, N, type Subject, subjectOf } from './subjects.js';

const CONTENDERS: Contender[] = [...METHODS, 'tuned'];
const SIZED_BYTES = 1 << 16;
const FLIPS = { density: 2 / N, frames: 8, frameBytes: 1024 };

async function measure(): Promise<void> {
  const points = CONTENDERS.flatMap((contender) => sizesByDensity(contender, SIZED_BYTES));
  await writeOutput(join(DOCS, 'density.svg'), densityPlot(points));

  const subjects = new Map<string, Subject>([
    ...CONTENDERS.map((contender) => [contender, subjectOf(contender, FLIPS.density)] as const),
    [`tuned, XOR at ${N}`, subjectOf('tuned', FLIPS.density, N)],
  ]);
  const rows = [...subjects].map(([title, { table, draw }]) => {
    const inputs = span(1, FLIPS.frames).map(() => draw(FLIPS.frameBytes));
    return { title, ...countFlips(table, inputs) };
  });
  await writeSections(DOCS, { flips: flipTable(rows) });
}

await runBenchmark(
  new Command('claims')
    .description('measure size by density, and flipped bits; rewrite docs/figures.md and its plot')
    .action(measure),
);
