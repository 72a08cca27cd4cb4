import type { Command } from 'commander';
import { sum } from '../../model/arithmetic.js';
import type { TuneOptions, Tuning } from '../../model/binomial/tuning/tune.js';
import type { InputOptions } from '../../model/input/reading.js';
import { grouped } from '../../model/wording.js';
import { checkFiles, writeOutput } from '../../tools/files/files.js';
import { wholeNumber } from '../../tools/terminal/arguments.js';
import { formatTable, percent } from '../../tools/terminal/table.js';
import { addInputOptions } from '../options/input-options.js';

interface Step {
  part: string;
  bytes: number;
}

function describeTuning({ profile, bytes, steps, passedOver }: Tuning, inputBytes: number): string {
  const distance = profile.xorDistance;
  const rows: Step[] = [
    { part: 'input', bytes: inputBytes },
    { part: `fixed header (eg, n = ${profile.n})`, bytes: steps.fixedHeader },
    { part: '+ fitted header code', bytes: steps.fittedHeader },
    { part: '+ runs of empty blocks', bytes: steps.withRuns },
    { part: distance === 0 ? '+ XOR: off' : `+ XOR at distance ${distance}`, bytes },
  ];
  const gain = (step: Step): string => {
    const before = rows[rows.indexOf(step) - 1];
    return before ? percent(before.bytes - step.bytes, inputBytes) : '';
  };
  const table = formatTable<Step>(
    [
      { title: 'step', cell: (step) => step.part, left: true },
      { title: 'bytes', cell: (step) => grouped(step.bytes) },
      { title: 'size', cell: (step) => percent(step.bytes, inputBytes) },
      { title: 'gain, % of input', cell: gain },
    ],
    rows,
  );
  if (!passedOver) return table;
  const other = passedOver.profile.xorDistance;
  return `${table}\n\nDistance ${other} gives ${grouped(passedOver.bytes)} bytes, too small a gain for its delay line; --distance ${other} takes it anyway.`;
}

async function run(
  paths: string[],
  flags: TuneOptions & InputOptions & { output: string },
): Promise<void> {
  const { formatProfile } = await import('../../model/schemes/saved-profile.js');
  const { checkTuneOptions, tune } = await import('../../model/binomial/tuning/tune.js');
  const { readSampleFiles } = await import('../../tools/files/sample-files.js');
  checkTuneOptions(flags);
  checkFiles(paths, [flags.output]);
  const files = (await readSampleFiles(paths, flags)).map(({ bytes }) => bytes);
  const tuning = tune(files, flags);
  await writeOutput(flags.output, formatProfile(tuning.profile));
  // With the profile on standard output, the table must stay out of its way.
  const print = flags.output === '-' ? console.error : console.log;
  print(describeTuning(tuning, sum(files.map((file) => file.length))));
}

export function addTuneCommand(program: Command): void {
  addInputOptions(program.command('tune'))
    .description('fit the tuned method to your data, and write a profile for --profile')
    .argument('<files...>', 'typical data, each file one frame; at most 64 MiB in all')
    .option('-n <bits>', 'block size, 2 to 1024; cores go up to 256', wholeNumber, 32)
    .requiredOption('-o, --output <file>', 'the profile to write')
    .option('--distance <bits>', 'fix the XOR distance, 0 (off) to 4096', wholeNumber)
    .option('--max-distance <bits>', 'search no further than this (default: 4096)', wholeNumber)
    .action(run);
}
