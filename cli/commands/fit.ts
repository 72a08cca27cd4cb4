import { type Command, Option } from 'commander';
import { TARGET_NAMES } from '../../synth/targets.js';
import { wholeNumber } from '../../tools/terminal/arguments.js';
import type { FitFlags } from '../fit/run.js';
import { addShapeOptions } from '../options/core-options.js';
import { addFolderOptions } from '../options/folder-options.js';
import { addInputOptions } from '../options/input-options.js';
import { addLinkOptions } from '../options/link-options.js';

async function run(paths: string[], flags: FitFlags): Promise<void> {
  const { runFit } = await import('../fit/run.js');
  await runFit(paths, flags);
}

export function addFitCommand(program: Command): void {
  const command = addFolderOptions(program.command('fit'))
    .description('fit a core to your data, check it in simulation, synthesize it, and write it')
    .argument('<files...>', 'typical data, all for one core; large files are read in excerpts')
    .option('--no-check', 'neither simulate nor synthesize; estimate the cost')
    .addOption(
      new Option('--target <part>', 'the part to fit into, and to synthesize for').choices(
        TARGET_NAMES,
      ),
    )
    .option('--json', 'print the results as JSON')
    .optionsGroup('Code:')
    .option('-n <bits>', 'block size: 8, 16 or 32 (default: 16)', wholeNumber)
    .option(
      '--max-rank <ones>',
      'K: rank blocks of up to so many ones (default: the knee)',
      wholeNumber,
    )
    .option(
      '--window <events>',
      'also try copies from so far back: 256 to 16384, or 0 (default: 1024 for .sr and .vcd)',
      wholeNumber,
    )
    .option(
      '--taps <count>',
      'the most taps of the predictor, 0 (no RAM) to 6 (default: 6)',
      wholeNumber,
    )
    .option(
      '--sample-bits <bits>',
      'only so many low bits of each sample count, which makes the cores smaller',
      wholeNumber,
    )
    .option(
      '--max-cells <count>',
      'the best core within so many cells a side; on ecp5 and xc7, LUTs',
      wholeNumber,
    )
    .action(run);
  addShapeOptions(command, {
    lanes: 'blocks or samples a clock: 1, 2, 4, 8',
    names: 'lean16, s16lex2',
    arch: 'a block a clock (default), or skipping empty blocks; serial needs `tune`',
  });
  addLinkOptions(command);
  addInputOptions(command);
}
