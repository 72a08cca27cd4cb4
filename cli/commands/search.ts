import { type Command, Option } from 'commander';
import { quoted, requireInteger, UsageError } from '../../model/errors.js';
import { DEFAULT_CONTEXT, MAX_ARCHIVE_BYTES, MAX_CONTEXT } from '../../model/text/limits.js';
import type { Hit } from '../../model/text/search.js';
import { wholeNumber } from '../../tools/terminal/arguments.js';
import { blaming, readInput, writeChunks, writeOutput } from '../../tools/files/files.js';
import { FRAME_LIMIT } from '../options/integer-options.js';

interface Flags {
  code?: string;
  count?: boolean;
  context: number;
}

const BATCH_LENGTH = 1 << 15;
/** What would break the line or steer the terminal. */
const UNPRINTABLE = /[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}\uFEFF]/gu;

function* batched<Item>(
  items: Iterable<Item>,
  lineOf: (item: Item) => string,
): Iterable<Uint8Array> {
  let batch = '';
  for (const item of items) {
    batch += `${lineOf(item)}\n`;
    if (batch.length < BATCH_LENGTH) continue;
    yield Buffer.from(batch);
    batch = '';
  }
  yield Buffer.from(batch);
}

/** With the hits in a column. */
function hitLine({ before, match, after }: Hit, context: number): string {
  return `${before.padStart(context)}[${match}]${after}`.replace(UNPRINTABLE, ' ').trimEnd();
}

async function findValue(text: string, path: string, name: string, count?: boolean): Promise<void> {
  const { parseCode } = await import('../../model/delimiter/code.js');
  const { checkSearch, searchFrame } = await import('../../model/delimiter/search.js');
  const code = parseCode(name);
  if (!/^\d+$/.test(text)) {
    throw new UsageError(
      `${quoted(text)} is no decimal whole number; give the value, then the frame`,
    );
  }
  checkSearch(code, Number(text));
  const frame = await readInput(path, FRAME_LIMIT);
  const hits = await blaming(path, () => searchFrame(code, frame, Number(text)));
  await (count
    ? writeOutput('-', `${hits.count}\n`)
    : writeChunks('-', batched(hits.indices(), String)));
}

async function findWord(word: string, path: string, { count, context }: Flags): Promise<void> {
  const { parseQuery, searchText } = await import('../../model/text/search.js');
  requireInteger('--context', context, 0, MAX_CONTEXT);
  parseQuery(word);
  const cure = 'give a file made by `compress --method text`';
  const archive = await readInput(path, { bytes: MAX_ARCHIVE_BYTES, of: 'a text archive', cure });
  await blaming(path, async () => {
    const result = searchText(archive, word);
    if (count) await writeOutput('-', `${result.count}\n`);
    else
      await writeChunks(
        '-',
        batched(result.hits(context), (hit) => hitLine(hit, context)),
      );
  });
}

export function addSearchCommand(program: Command): void {
  program
    .command('search')
    .description(
      'find a word in a text archive, or a value in a frame of integers, without decoding',
    )
    .argument('<word>', 'a word, or a phrase in quotes; case matters. With --code, a value')
    .argument(
      '<file>',
      'an archive from `compress --method text`, or a frame; - for standard input',
    )
    .addOption(
      new Option(
        '--code <code>',
        "the code of a frame made without --delta and --signed; prints each hit's index, from 0",
      ).conflicts('context'),
    )
    .option('--count', 'print only the number of hits')
    .option('--context <characters>', 'text on either side of a hit', wholeNumber, DEFAULT_CONTEXT)
    .action((word: string, path: string, flags: Flags) =>
      flags.code === undefined
        ? findWord(word, path, flags)
        : findValue(word, path, flags.code, flags.count),
    );
}
