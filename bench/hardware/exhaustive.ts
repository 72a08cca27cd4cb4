// Every block through the block cores of method be: node dist/bench/hardware/exhaustive.js [-n BITS]
import { Command } from 'commander';
import { generate } from '../../gen/generate.js';
import { grouped } from '../../model/wording.js';
import { checkEveryBlock } from '../../sim/block/exhaustive.js';
import { wholeNumber } from '../../tools/terminal/arguments.js';
import { withProgress } from '../../tools/terminal/progress.js';
import { percent } from '../../tools/terminal/table.js';
import { runBenchmark } from '../support/jobs.js';

async function check({ n, jobs }: { n: number; jobs?: number }): Promise<void> {
  const core = generate({ method: 'be', n });
  const { name } = core.manifest;
  const { blocks, codeBits, seconds, cachedBlocks } = await withProgress(name, (progress) =>
    checkEveryBlock(core, { jobs, onProgress: (done) => progress.set('at', percent(done, 1)) }),
  );
  console.log(`${name}_block_encoder into ${name}_block_decoder, as Yosys's gate netlist:`);
  console.log(
    `${grouped(blocks)} blocks coded as defined, in ${grouped(codeBits)} bits, and restored`,
  );
  console.log(
    `${seconds.toFixed(1)} s over all processes, ${(blocks / seconds / 1e6).toFixed(1)} million blocks a second in each`,
  );
  if (cachedBlocks > 0) {
    console.log(
      `${grouped(cachedBlocks)} of them were checked by an earlier run of the same netlist`,
    );
  }
}

await runBenchmark(
  new Command('exhaustive')
    .option('-n <bits>', 'block size, 9 to 32', wholeNumber, 32)
    .option('--jobs <count>', 'processes at once (default: one for each core)', wholeNumber)
    .action(check),
);
