import { type Command, InvalidArgumentError, Option } from 'commander';
import { PIXEL_FORMATS } from '../../model/bits/pixel-format.js';
import { MAX_CHANNELS, SAMPLE_FORMATS } from '../../model/bits/sample-format.js';
import { OUTPUT_FORMATS } from '../../model/output/formats.js';
import { wholeNumber } from '../../tools/terminal/arguments.js';
import { hertz } from '../options/input-options.js';
import type { ExportFlags } from '../runs/export-run.js';

const MAX_SIDE = 1 << 20;

function upTo(most: number): (text: string) => number {
  return (text) => {
    const count = wholeNumber(text);
    if (count < 1 || count > most) throw new InvalidArgumentError(`Give 1 to ${most}.`);
    return count;
  };
}

/** Such names need no quoting in any of the formats. */
function nameList(text: string): string[] {
  const names = text.split(',').map((name) => name.trim());
  if (names.every((name) => /^\w[\w.+#/-]*$/.test(name))) return names;
  throw new InvalidArgumentError('Give names of letters, digits and _ . + # / -, as in SCL,SDA.');
}

export function addExportCommand(program: Command): void {
  const as = new Option('--as <format>', 'the format, where the name does not tell it');
  const samples = new Option('--samples <format>', 'the format of a sample or a pixel');
  const pixels = new Option('--pixels <format>', "a picture's pixels; rgb is R, G, B in turn");
  program
    .command('export')
    .description('write decoded bytes as a recording, array, table, picture or capture')
    .argument('<file>', 'the bytes, as from decompress; - for standard input')
    .requiredOption(
      '-o, --output <file>',
      `its name ends in .${OUTPUT_FORMATS.join(', .')}; - for standard output`,
    )
    .option('--profile <file>', "the core's profile, which says what the bytes are")
    .addOption(as.choices(OUTPUT_FORMATS))
    .option('--rate <hz>', 'samples a second, as in 48000 or 24M', hertz)
    .option('--names <list>', 'of the channels or probes, as in SCL,SDA', nameList)
    .option(
      '--height <rows>',
      'of each picture; %d in the name gives a file for each',
      upTo(MAX_SIDE),
    )
    .option('--trim', 'leave out a last sample, row or picture that is not whole')
    .optionsGroup('What the bytes are, where the profile does not say:')
    .addOption(samples.choices(SAMPLE_FORMATS))
    .option('--channels <count>', 'interleaved channels', upTo(MAX_CHANNELS))
    .option('--width <pixels>', 'of a picture; one of bits is bilevel', upTo(MAX_SIDE))
    .addOption(pixels.choices(PIXEL_FORMATS))
    .option('--probes <count>', 'of a logic capture (default for bits: 8)', upTo(MAX_CHANNELS))
    .optionsGroup('Options:')
    .action(async (path: string, flags: ExportFlags) =>
      (await import('../runs/export-run.js')).runExport(path, flags),
    );
}
