import type { Command } from 'commander';
import { UsageError } from '../../model/errors.js';
import { blaming, checkBinaryOutput, readInput, writeOutput } from '../../tools/files/files.js';
import { inputName } from '../../tools/files/file-errors.js';
import { CODE_HELP, FRAME_LIMIT, LIST_LIMIT } from '../options/integer-options.js';

interface EncodeFlags {
  code: string;
  output: string;
  split?: boolean;
}

export function addEncodeCommand(program: Command): void {
  program
    .command('encode')
    .description('turn a list of decimal integers into one frame of an integer code')
    .argument('<file>', 'integers, one a line or split by commas or spaces; - for standard input')
    .requiredOption('--code <code>', CODE_HELP)
    .requiredOption('-o, --output <file>', 'the frame; - for standard output')
    .option('--split', 'read 1,234 and 1 234 as two values each, instead of refusing them')
    .action(encode);
}

async function encode(file: string, { code: name, output, split }: EncodeFlags): Promise<void> {
  const { parseCode } = await import('../../model/delimiter/code.js');
  const { parseIntegerList } = await import('../../model/delimiter/lists/integer-list.js');
  const code = parseCode(name);
  checkBinaryOutput(output);
  const saved = await readInput(file, LIST_LIMIT);
  const { values, titleLines } = await blaming(file, () =>
    parseIntegerList(saved, code, { split }),
  );
  const frame = code.encodeFrame(values);
  if (frame.length > FRAME_LIMIT.bytes) {
    throw new UsageError(`the frame would be too large for decode to read; ${LIST_LIMIT.cure}`);
  }
  await writeOutput(output, frame);
  for (const line of titleLines) {
    console.error(`binomix: ${inputName(file)}: took line ${line} for a title`);
  }
}
