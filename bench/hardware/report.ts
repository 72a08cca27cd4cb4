// Area and speed, for docs/figures.md: make report
import { Command } from 'commander';
import { readCorpus } from '../support/corpus.js';
import { DOCS, toolVersions, writeSections } from '../support/figures-page.js';
import { runBenchmark } from '../support/jobs.js';
import { printLimits } from '../support/limits.js';
import { measureTargets, targetChecks, targetsTable } from './report-targets.js';
import { targetCores } from './target-cores.js';

async function report(folder?: string): Promise<void> {
  const corpus = folder ? await readCorpus(folder) : [];
  const tools = await toolVersions('yosys', 'nextpnr-ice40', 'verilator');
  const results = await measureTargets(await targetCores(corpus));
  await writeSections(DOCS, { routed: `${targetsTable(results)}\n\nWith ${tools}.` });
  printLimits(results.flatMap(targetChecks));
}

await runBenchmark(
  new Command('report')
    .description('measure the area and speed of whole cores; rewrite docs/figures.md')
    .argument('[corpus]', 'the folder with the public pairs (default: seeded data)')
    .action(report),
);
