// Sizes and rates of fitted cores beside their peers, for docs/figures.md: make bench
import { join } from 'node:path';
import { Command } from 'commander';
import { writeOutput } from '../../tools/files/files.js';
import { groupSizes } from '../groups/group-figures.js';
import { readCorpus } from '../support/corpus.js';
import { DOCS, toolVersions, writeSections } from '../support/figures-page.js';
import { runBenchmark } from '../support/jobs.js';
import { printLimits } from '../support/limits.js';
import { compressionChecks } from './compression-limits.js';
import { CONTENDERS, runCorpus } from './compression-runs.js';
import { coreTable, ratePerAreaTable, rateTable, sizeTable } from './compression-tables.js';
import { sizePlot } from './size-plot.js';

async function compare(folder: string): Promise<void> {
  const corpus = await readCorpus(folder);
  const tools = await toolVersions('gzip', 'xz', 'flac');
  const pairs = await runCorpus(corpus, CONTENDERS);
  const groups = await groupSizes(corpus);
  await writeSections(DOCS, {
    ...Object.fromEntries(groups.map(({ text }) => ['group-sizes', text])),
    sizes: `${sizeTable(pairs)}\n\nWith ${tools}.`,
    cores: coreTable(pairs),
    rates: rateTable(pairs, CONTENDERS),
    'rates-per-area': ratePerAreaTable(pairs, CONTENDERS),
  });
  await writeOutput(join(DOCS, 'sizes.svg'), sizePlot(pairs));
  printLimits([...pairs.flatMap(compressionChecks), ...groups.flatMap(({ checks }) => checks)]);
}

await runBenchmark(
  new Command('bench')
    .description('fit cores to a corpus, measure them and their peers; rewrite docs/figures.md')
    .argument('<corpus>', 'a folder of NAME.train and NAME.test, or of single files')
    .action(compare),
);
