// Sizes of pictures beside PNG, QOI and JPEG-LS, for docs/figures.md: make bench
import { Command } from 'commander';
import { DOCS, writeSections } from '../support/figures-page.js';
import { runBenchmark } from '../support/jobs.js';
import { printLimits } from '../support/limits.js';
import { pictureSizes } from './picture-figures.js';

async function compare(corpus: string): Promise<void> {
  for (const { text, checks } of await pictureSizes(corpus)) {
    await writeSections(DOCS, { 'picture-sizes': text });
    printLimits(checks);
  }
}

await runBenchmark(
  new Command('bench')
    .description('fit cores to pictures, measure them and their peers; rewrite docs/figures.md')
    .argument('<corpus>', 'a folder whose pictures/ has NAME.train.png and NAME.test.png, or .pgm')
    .action(compare),
);
