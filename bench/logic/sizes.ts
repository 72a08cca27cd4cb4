// Sizes and rates of logic captures, for docs/figures.md: make bench
import { Command } from 'commander';
import { readCorpus } from '../support/corpus.js';
import { DOCS, writeSections } from '../support/figures-page.js';
import { runBenchmark } from '../support/jobs.js';
import { printLimits } from '../support/limits.js';
import { capturesIn } from './captures.js';
import { logicRates } from './logic-rates.js';
import { logicSizes } from './logic-sizes.js';

async function compare(folder: string): Promise<void> {
  const captures = capturesIn(await readCorpus(folder));
  if (captures.length === 0) return;
  const [sizes, rates] = [await logicSizes(captures), await logicRates(captures)];
  await writeSections(DOCS, { 'logic-sizes': sizes.text, 'logic-rates': rates.text });
  printLimits([...sizes.checks, ...rates.checks]);
}

await runBenchmark(
  new Command('bench')
    .description('measure the cores with copies, and the analyser; rewrite docs/figures.md')
    .argument('<corpus>', 'the folder with the public pairs')
    .action(compare),
);
