// Compressed sizes beside gzip, for docs/figures.md: node dist/bench/compression/compression.js CORPUS
import { join } from 'node:path';
import { Command } from 'commander';
import { writeOutput } from '../../tools/files/files.js';
import { loadProfile } from '../../tools/files/profile-file.js';
import { tune } from '../../model/tuning/tune.js';
import { type Contender, runCorpus } from './compression-runs.js';
import { costTable, sizeTable } from './compression-tables.js';
import { readCorpus } from '../support/corpus.js';
import { DOCS, toolVersions, writeSections } from '../support/figures-page.js';
import { runBenchmark } from '../support/jobs.js';
import { sizePlot } from '../support/plots.js';

function tuned(n: number): Contender {
  return {
    title: `tuned, n = ${n}`,
    options: (data) => ({ profile: tune([data], { n }).profile }),
  };
}

async function compare(folder: string): Promise<void> {
  const corpus = await readCorpus(folder);
  const tools = await toolVersions('verilator', 'yosys', 'nextpnr-ice40', 'gzip');
  const files = await runCorpus(corpus, [
    tuned(32),
    tuned(16),
    { title: 'sparse, n = 32', options: { profile: await loadProfile('sparse') } },
    { title: 'be, n = 32', options: { method: 'be', n: 32 } },
  ]);
  await writeSections(DOCS, {
    sizes: sizeTable(files),
    costs: `${costTable(files)}\n\nMeasured with ${tools}.`,
  });
  await writeOutput(join(DOCS, 'sizes.svg'), sizePlot(files));
}

await runBenchmark(
  new Command('bench')
    .description('take a corpus through the RTL and gzip; rewrite docs/figures.md and its plot')
    .argument('<corpus>', 'a folder of files')
    .action(compare),
);
