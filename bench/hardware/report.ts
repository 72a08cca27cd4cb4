// Area and speed, for docs/figures.md: node dist/bench/hardware/report.js [CORPUS]
import { join } from 'node:path';
import { Command } from 'commander';
import { writeOutput } from '../../tools/files/files.js';
import { readCorpus } from '../support/corpus.js';
import { DOCS, ROOT, toolVersions, writeSections } from '../support/figures-page.js';
import { runBenchmark } from '../support/jobs.js';
import { growthPlot } from '../support/plots.js';
import { costsModule, CURVES, growthTable, measureGrowth } from './report-growth.js';
import { measureTargets, targetCores, targetsTable } from './report-targets.js';

async function report(folder?: string): Promise<void> {
  const corpus = folder ? await readCorpus(folder) : [];
  const tools = await toolVersions('yosys', 'nextpnr-ice40', 'verilator');
  const targets = await measureTargets(await targetCores(), corpus);
  const costs = await measureGrowth(CURVES);
  await writeSections(DOCS, {
    targets: `${targetsTable(targets)}\n\nMeasured with ${tools}.`,
    growth: growthTable(costs),
  });
  await writeOutput(join(DOCS, 'growth.svg'), growthPlot(costs));
  await writeOutput(join(ROOT, 'gen/cost/measured-costs.ts'), costsModule(costs, tools));
}

await runBenchmark(
  new Command('report')
    .description('measure area and speed; rewrite docs/figures.md, its plot and the stored costs')
    .argument('[corpus]', 'the folder with ptt5 and census1881.bin (default: seeded data)')
    .action(report),
);
