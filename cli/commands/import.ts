import type { Command } from 'commander';
import type { InputOptions } from '../../model/input/reading.js';
import { checkBinaryOutput, writeChunks } from '../../tools/files/files.js';
import { addInputOptions } from '../options/input-options.js';

async function run(path: string, flags: InputOptions & { output: string }): Promise<void> {
  const { streamData, tellReading } = await import('../../tools/files/input-file.js');
  checkBinaryOutput(flags.output);
  tellReading(path, await streamData(path, flags, (chunks) => writeChunks(flags.output, chunks)));
}

export function addImportCommand(program: Command): void {
  addInputOptions(program.command('import'))
    .description(
      'write the bytes that a core would see of a listing, table, picture, recording or capture',
    )
    .argument('<file>', 'in any format of --as; - for standard input')
    .requiredOption('-o, --output <file>', 'the bytes; - for standard output')
    .action(run);
}
