import { type Command, InvalidArgumentError } from 'commander';
import { wholeNumber } from '../../tools/terminal/arguments.js';
import { addCoreOptions } from '../options/core-options.js';
import { addInputOptions } from '../options/input-options.js';
import { addLinkOptions } from '../options/link-options.js';
import type { SimFlags } from '../runs/sim-run.js';

/** At a higher chance, a run of stalls could pass for a hang. */
const MOST_STALL = 0.99;

function stallChance(text: string): number {
  if (!/^\d*\.?\d+$/.test(text) || Number(text) > MOST_STALL) {
    throw new InvalidArgumentError(`Give a chance from 0 to ${MOST_STALL}.`);
  }
  return Number(text);
}

export function addSimCommand(program: Command): void {
  const command = addInputOptions(addCoreOptions(program.command('sim')))
    .description('run data through the cores in Verilator, and check every bit against the model')
    .argument('[files...]', 'each one frame of at most 256 MiB (default: a seeded sample)')
    .option('-o, --output <file>', 'write the bytes that came out of the encoder here')
    .option('--stall <chance>', 'stall input and output on this share of clocks', stallChance, 0)
    .option('--seed <number>', 'seeds the sample, the stalls and the registers', wholeNumber, 1)
    .option('--trace <file>', "write the encoder's VCD waveform here, and the decoder's beside it")
    .option('--rtl <folder>', 'run the core in a folder that gen or fit wrote, with any edits')
    .option('--json', 'print the results as JSON')
    .action(async (paths: string[], flags: SimFlags) =>
      (await import('../runs/sim-run.js')).runSim(paths, flags),
    );
  addLinkOptions(command).option('--html <file>', "write a page with the FIFO's fill over time");
}
