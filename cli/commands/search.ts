import type { Command } from 'commander';
import { requireInteger } from '../../model/errors.js';
import { DEFAULT_CONTEXT, MAX_ARCHIVE_BYTES, MAX_CONTEXT } from '../../model/text/limits.js';
import type { Hit } from '../../model/text/search.js';
import { wholeNumber } from '../../tools/terminal/arguments.js';
import { blaming, readInput, writeChunks, writeOutput } from '../../tools/files/files.js';

interface Flags {
  count?: boolean;
  context: number;
}

const BATCH_LENGTH = 1 << 15;
/** What would break the line or steer the terminal. */
const UNPRINTABLE = /[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}\uFEFF]/gu;

/** One line a hit, with the hits in a column. */
function* printed(hits: Iterable<Hit>, context: number): Iterable<Uint8Array> {
  let batch = '';
  for (const { before, match, after } of hits) {
    const line = `${before.padStart(context)}[${match}]${after}`;
    batch += `${line.replace(UNPRINTABLE, ' ').trimEnd()}\n`;
    if (batch.length < BATCH_LENGTH) continue;
    yield Buffer.from(batch);
    batch = '';
  }
  yield Buffer.from(batch);
}

async function run(word: string, path: string, { count, context }: Flags): Promise<void> {
  const { parseQuery, searchText } = await import('../../model/text/search.js');
  requireInteger('--context', context, 0, MAX_CONTEXT);
  parseQuery(word);
  const cure = 'give a file made by `compress --method text`';
  const archive = await readInput(path, { bytes: MAX_ARCHIVE_BYTES, of: 'a text archive', cure });
  await blaming(path, async () => {
    const result = searchText(archive, word);
    if (count) await writeOutput('-', `${result.count}\n`);
    else await writeChunks('-', printed(result.hits(context), context));
  });
}

export function addSearchCommand(program: Command): void {
  program
    .command('search')
    .description('find a whole word in a text archive, without restoring the text')
    .argument('<word>', 'a word, or a phrase in quotes; case matters')
    .argument('<file>', 'an archive from `compress --method text`, or - for standard input')
    .option('--count', 'print only the number of hits')
    .option('--context <characters>', 'text on either side of a hit', wholeNumber, DEFAULT_CONTEXT)
    .action(run);
}
