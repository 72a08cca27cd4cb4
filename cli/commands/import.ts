import type { Command } from 'commander';
import type { InputOptions } from '../../model/input/reading.js';
import { checkBinaryOutput, writeChunks } from '../../tools/files/files.js';
import { addInputOptions } from '../options/input-options.js';

async function run(path: string, flags: InputOptions & { output: string }): Promise<void> {
  const { streamData, tellReading } = await import('../../tools/files/input-file.js');
  checkBinaryOutput(flags.output);
  const reading = await streamData(path, flags);
  await writeChunks(flags.output, reading.chunks);
  tellReading(path, reading);
}

export function addImportCommand(program: Command): void {
  addInputOptions(program.command('import'))
    .description('write the bytes that a core would see of a listing, table, picture or recording')
    .argument(
      '<file>',
      '$readmem listing, .coe, Intel HEX, CSV, PBM, PNG, WAV or .npy; - for standard input',
    )
    .requiredOption('-o, --output <file>', 'the bytes; - for standard output')
    .action(run);
}
