// Fits the one header code of logic8 and logic16, and prints it: node dist/bench/logic/built-in.js CORPUS
import { Command } from 'commander';
import { sum } from '../../model/arithmetic.js';
import { asFrame } from '../../model/bits/split.js';
import {
  BUILT_IN_HEADERS,
  BUILT_IN_RANK,
  builtInShape,
} from '../../model/fitted/kinds/copies/built-in.js';
import { addedCounts, fitHeaders } from '../../model/fitted/kinds/copies/fit/header-code.js';
import { talliesOf } from '../../model/fitted/kinds/copies/fit/tally.js';
import { readCorpus } from '../support/corpus.js';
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
  const isSame = headers.join() === BUILT_IN_HEADERS.join();
  console.log(`${headers.join(', ')}\nThe built-in lengths ${isSame ? 'are these' : 'differ'}.`);
}

await runBenchmark(
  new Command('logic-headers')
    .description('fit the header code of the built-in profiles for logic captures')
    .argument('<corpus>', 'the folder with the public pairs')
    .action(fitBuiltIn),
);
