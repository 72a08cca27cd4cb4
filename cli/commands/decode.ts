import type { Command } from 'commander';
import type { Mapping } from '../../model/delimiter/mapping/mapping.js';
import { DataError } from '../../model/errors.js';
import { inputName } from '../../tools/files/file-errors.js';
import { blaming, readInput, writeChunks } from '../../tools/files/files.js';
import { warn } from '../../tools/terminal/warn.js';
import { CODE_HELP, FRAME_LIMIT } from '../options/integer-options.js';

interface DecodeFlags extends Mapping {
  code: string;
  output: string;
  salvage?: boolean;
}

export function addDecodeCommand(program: Command): void {
  program
    .command('decode')
    .description('turn one frame of an integer code into decimal integers, one a line')
    .argument('<file>', 'the frame; - for standard input')
    .requiredOption('--code <code>', CODE_HELP)
    .requiredOption('-o, --output <file>', 'the list; - for standard output')
    .option('--delta', 'the frame was encoded with --delta')
    .option('--signed', 'the frame was encoded with --signed')
    .option('--salvage', 'write what a damaged frame still holds; the exit status stays 1')
    .action(decode);
}

async function decode(file: string, flags: DecodeFlags): Promise<void> {
  const { code: name, output, salvage, delta, signed } = flags;
  const { parseCode } = await import('../../model/delimiter/code.js');
  const { formatIntegerList } = await import('../../model/delimiter/lists/integer-list.js');
  const { readPaddedIntegers } = await import('../../model/delimiter/padded-frame.js');
  const code = parseCode(name);
  const frame = await readInput(file, FRAME_LIMIT);
  const { values, fault, doubt } = readPaddedIntegers(code, frame, { delta, signed });
  if (salvage || !fault) await writeChunks(output, formatIntegerList(values));
  if (doubt && !fault) warn(`${inputName(file)}: ${doubt}`);
  await blaming(file, () => {
    if (!fault) return;
    const offer = delta ? '--salvage writes the values before it' : '--salvage reads past it';
    const cure = salvage ? `wrote the ${values.length} values found` : offer;
    throw new DataError([code.describe(fault), doubt, cure].filter(Boolean).join('; '));
  });
}
