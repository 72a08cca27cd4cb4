// Fits the one header code of logic8 and logic16: make logic-headers CORPUS=dir
import { join } from 'node:path';
import { Command } from 'commander';
import { sum } from '../../model/arithmetic.js';
import { asFrame } from '../../model/bits/split.js';
import { BUILT_IN_RANK, builtInShape } from '../../model/fitted/kinds/copies/built-in.js';
import { addedCounts, fitHeaders } from '../../model/fitted/kinds/copies/fit/header-code.js';
import { talliesOf } from '../../model/fitted/kinds/copies/fit/tally.js';
import { writeOutput } from '../../tools/files/files.js';
import { readCorpus } from '../support/corpus.js';
import { ROOT } from '../support/figures-page.js';
import { runBenchmark } from '../support/jobs.js';
import { allCaptures } from './captures.js';

/** Each capture counts as so many codewords, lest the busiest decide. */
const CODEWORDS = 100_000;

async function fitBuiltIn(folder: string): Promise<void> {
  const counts = allCaptures(await readCorpus(folder)).map(({ train, probes }) => {
    const own = talliesOf([asFrame(train)], builtInShape(probes))[0].counts(BUILT_IN_RANK);
    return own.map((count) => Math.round((CODEWORDS * count) / sum(own)));
  });
  const headers = fitHeaders(builtInShape(8), BUILT_IN_RANK, addedCounts(counts));
  const text = [
    '// Written by `make logic-headers`, from the training halves of all public captures.',
    '// prettier-ignore',
    `export const BUILT_IN_HEADERS = [${headers.join(', ')}];`,
  ];
  const path = join(ROOT, 'model/fitted/kinds/copies/built-in-headers.ts');
  await writeOutput(path, `${text.join('\n')}\n`);
}

await runBenchmark(
  new Command('logic-headers')
    .description('fit the header code of the built-in profiles for logic captures')
    .argument('<corpus>', 'the folder with the public pairs')
    .action(fitBuiltIn),
);
