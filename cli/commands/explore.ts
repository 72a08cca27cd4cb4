import { type Command, Option } from 'commander';
import { type Architecture, ARCHITECTURES } from '../../gen/options.js';
import { requireInteger } from '../../model/errors.js';
import type { InputOptions } from '../../model/input/reading.js';
import { TARGETS } from '../../synth/targets.js';
import { wholeNumber } from '../../tools/terminal/arguments.js';
import { checkFiles, writeOutput } from '../../tools/files/files.js';
import { addInputOptions } from '../options/input-options.js';

interface ExploreFlags extends InputOptions {
  n: number[];
  arch: Architecture;
  maxCells: number;
  maxRams: number;
  maxDistance?: number;
  all?: true;
  json?: true;
  html?: string;
}

const BLOCK_SIZES = [8, 16, 24, 32, 48, 64, 128, 256];
const HX8K = TARGETS['ice40-hx8k'].part;

function numberList(text: string): number[] {
  return [...new Set(text.split(',').map((item) => wholeNumber(item.trim())))];
}

async function run(paths: string[], flags: ExploreFlags): Promise<void> {
  const { MAX_CORE_BLOCK_BITS } = await import('../../gen/binomial/design.js');
  const { checkTuneOptions } = await import('../../model/binomial/tuning/tune.js');
  const { checkSkipOptions, explore } = await import('../explore/exploration.js');
  const { explorationJson, explorationText } = await import('../terminal/explore-text.js');
  const { loadProfile } = await import('../../tools/files/profile-file.js');
  const { readSampleFiles } = await import('../../tools/files/sample-files.js');
  for (const n of flags.n) {
    checkTuneOptions({
      n: requireInteger('-n', n, 2, MAX_CORE_BLOCK_BITS),
      maxDistance: flags.maxDistance,
    });
  }
  checkFiles(paths, [flags.html]);
  const options = { ...flags, blockSizes: flags.n, sparse: await loadProfile('sparse') };
  checkSkipOptions(options);
  const exploration = await explore(paths, await readSampleFiles(paths, flags), options);
  if (flags.html !== undefined) {
    const { explorationPage } = await import('../pages/explore-page.js');
    await writeOutput(flags.html, explorationPage(exploration));
  }
  const print = flags.html === '-' ? console.error : console.log;
  print(
    flags.json
      ? await explorationJson(exploration)
      : explorationText(exploration, flags.all ?? false),
  );
}

export function addExploreCommand(program: Command): void {
  addInputOptions(program.command('explore'))
    .description('rank methods and block sizes on your data, beside gzip, and pick a core')
    .argument('<files...>', 'typical data, all for one core; at most 64 MiB in all')
    .addOption(
      new Option('-n <sizes>', 'block sizes to try, 2 to 256')
        .argParser(numberList)
        .default(BLOCK_SIZES, BLOCK_SIZES.join(',')),
    )
    .addOption(
      new Option('--arch <arch>', 'a block a clock, a bit a clock, or past empty blocks')
        .choices(ARCHITECTURES)
        .default('parallel'),
    )
    .option(
      '--max-cells <count>',
      'iCE40 logic cells that each side may take',
      wholeNumber,
      HX8K?.logicCells,
    )
    .option('--max-rams <count>', 'block RAMs that each side may take', wholeNumber, HX8K?.rams)
    .option(
      '--max-distance <bits>',
      'the farthest XOR or tap, 0 to 4096 (default: any)',
      wholeNumber,
    )
    .option('--all', 'list every core, not only the best of each method')
    .option('--json', 'print the results as JSON')
    .option('--html <file>', 'also write a self-contained page with plots')
    .action(run);
}
