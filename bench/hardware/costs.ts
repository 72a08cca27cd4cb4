// The costs that `fit` and `explore` estimate from: make growth, make costs
import { join } from 'node:path';
import { Argument, Command } from 'commander';
import { writeOutput } from '../../tools/files/files.js';
import { DOCS, ROOT, toolVersions, writeSections } from '../support/figures-page.js';
import { runBenchmark } from '../support/jobs.js';
import { storeFittedCosts } from './fitted-costs.js';
import { growthPlot } from './growth-plot.js';
import { costsModule, CURVES, growthTable, measureGrowth } from './report-growth.js';

async function storeGrowth(tools: string): Promise<void> {
  const costs = await measureGrowth(CURVES);
  await writeSections(DOCS, { growth: growthTable(costs) });
  await writeOutput(join(DOCS, 'growth.svg'), growthPlot(costs));
  await writeOutput(join(ROOT, 'gen/binomial/cost/measured-costs.ts'), costsModule(costs, tools));
}

async function store(version: string): Promise<void> {
  const tools = await toolVersions('yosys', 'nextpnr-ice40');
  await (version === '1' ? storeGrowth : storeFittedCosts)(tools);
}

await runBenchmark(
  new Command('costs')
    .description('synthesize many cores, and store their costs beside the estimates')
    .addArgument(new Argument('<version>', 'of the cores').choices(['1', '2']))
    .action(store),
);
