import { type Command, Option } from 'commander';
import { SIDES } from '../../gen/design.js';
import { BOARDS } from '../../synth/boards.js';
import type { BitstreamFlags } from '../runs/bitstream-run.js';
import { addCoreOptions } from '../options/core-options.js';
import { forceOption } from '../options/folder-options.js';
import { hertz } from '../options/input-options.js';

export function addBitstreamCommand(program: Command): void {
  addCoreOptions(program.command('bitstream'))
    .description("put a core behind a board's UART; with --live, as a logic analyser")
    .addOption(
      new Option('--board <name>', 'the board; icestick takes a serial core by default')
        .choices(BOARDS.map(({ name }) => name))
        .makeOptionMandatory(),
    )
    .addOption(
      new Option('--side <side>', 'the core on the board').choices(SIDES).default('encoder'),
    )
    .option('--rate <hz>', "the analyser's samples a second, as in 500k (default: 12M)", hertz)
    .requiredOption('-o, --output <path>', 'the bitstream; for arty-a7, a folder of sources')
    .addOption(forceOption())
    .action(async (flags: BitstreamFlags) =>
      (await import('../runs/bitstream-run.js')).runBitstream(flags),
    );
}
