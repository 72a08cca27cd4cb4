import { type Command, Option } from 'commander';
import { SIDES } from '../../gen/design.js';
import { span } from '../../model/arithmetic.js';
import { requireInteger } from '../../model/errors.js';
import { grouped } from '../../model/wording.js';
import type { SynthesisResult } from '../../synth/synthesize.js';
import { DEFAULT_TARGET, TARGET_NAMES, type TargetName } from '../../synth/targets.js';
import { wholeNumber } from '../../tools/terminal/arguments.js';
import { withProgress } from '../../tools/terminal/progress.js';
import { type Column, formatTable } from '../../tools/terminal/table.js';
import { addCoreOptions, type CoreFlags } from '../options/core-options.js';
import { generatedCore } from '../options/generated-core.js';

interface SynthFlags extends CoreFlags {
  target: TargetName | 'all';
  seeds: number;
  json?: boolean;
}

/** One part of each family. */
const ALL_TARGETS: TargetName[] = ['ice40-hx8k', 'ecp5', 'xc7'];

const COLUMNS: Column<SynthesisResult>[] = [
  { title: 'core', cell: (row) => row.module, left: true },
  { title: 'target', cell: (row) => row.target, left: true },
  { title: 'LUTs', cell: (row) => grouped(row.luts) },
  { title: 'flip-flops', cell: (row) => grouped(row.flipFlops) },
  { title: 'carries', cell: (row) => grouped(row.carries) },
  { title: 'RAMs', cell: (row) => grouped(row.rams) },
  {
    title: 'logic cells',
    cell: (row) => (row.logicCells === null ? '-' : grouped(row.logicCells)),
  },
  {
    title: 'MHz',
    cell: (row) => (row.fits === false ? 'does not fit' : (row.mhz?.toFixed(1) ?? '-')),
  },
  { title: 'peak MB/s', cell: (row) => row.peakMegabytesPerSecond?.toFixed(0) ?? '-' },
];

async function run(flags: SynthFlags): Promise<void> {
  const { synthesize } = await import('../../synth/synthesize.js');
  const seeds = span(1, requireInteger('--seeds', flags.seeds, 0, 99));
  const core = await generatedCore(flags);
  const results: SynthesisResult[] = [];
  await withProgress(`synthesizing ${core.manifest.name}`, async (progress) => {
    for (const target of flags.target === 'all' ? ALL_TARGETS : [flags.target]) {
      progress.set('for', target);
      results.push(
        ...(await Promise.all(SIDES.map((side) => synthesize(core, side, { target, seeds })))),
      );
    }
  });
  const report = { core: core.manifest.name, results };
  console.log(flags.json ? JSON.stringify(report, null, 2) : formatTable(COLUMNS, results));
}

export function addSynthCommand(program: Command): void {
  addCoreOptions(program.command('synth'))
    .description(
      'report what the cores cost, from Yosys, and on iCE40 how fast they run, from nextpnr',
    )
    .addOption(
      new Option('--target <part>', `the part; all is ${ALL_TARGETS.join(', ')}`)
        .choices([...TARGET_NAMES, 'all'])
        .default(DEFAULT_TARGET),
    )
    .option(
      '--seeds <count>',
      'place and route this often, for the median; 0 only packs',
      wholeNumber,
      1,
    )
    .option('--json', "print the results as JSON, with the paths of nextpnr's logs")
    .action(run);
}
