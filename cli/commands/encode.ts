import type { Command } from 'commander';
import { type Mapping, mappingFlags } from '../../model/delimiter/mapping/mapping.js';
import { UsageError } from '../../model/errors.js';
import type { InputOptions } from '../../model/input/reading.js';
import { grouped } from '../../model/wording.js';
import { inputName } from '../../tools/files/file-errors.js';
import { checkBinaryOutput, writeOutput } from '../../tools/files/files.js';
import { addInputOptions } from '../options/input-options.js';
import {
  CODE_HELP,
  DELTA_HELP,
  FRAME_LIMIT,
  LIST_LIMIT,
  SIGNED_HELP,
} from '../options/integer-options.js';

interface EncodeFlags extends Mapping, InputOptions {
  code: string;
  output: string;
  split?: boolean;
}

export function addEncodeCommand(program: Command): void {
  addInputOptions(program.command('encode'))
    .description('turn a list of decimal integers into one frame of an integer code')
    .argument('<file>', 'integers, one a line or split by commas or spaces; - for standard input')
    .requiredOption('--code <code>', CODE_HELP)
    .requiredOption('-o, --output <file>', 'the frame; - for standard output')
    .option('--delta', DELTA_HELP)
    .option('--signed', SIGNED_HELP)
    .option('--split', 'read 1,234 and 1 234 as two values each, instead of refusing them')
    .action(encode);
}

async function encode(file: string, flags: EncodeFlags): Promise<void> {
  const { code: name, output, delta, signed } = flags;
  const { parseCode } = await import('../../model/delimiter/code.js');
  const { CodeValues } = await import('../../model/delimiter/lists/value-sink.js');
  const { readValueFile, tellValues } = await import('../../tools/files/value-file.js');
  const { writeIntegers } = await import('../../model/delimiter/mapping/frames.js');
  const { betterMapping } = await import('../../model/delimiter/mapping/suggestion.js');
  const code = parseCode(name);
  checkBinaryOutput(output);
  const sink = new CodeValues(code, { delta, signed });
  const reading = await readValueFile(file, flags, sink, LIST_LIMIT);
  const { values } = sink;
  const frame = writeIntegers(code, values, { delta, signed });
  if (frame.length > FRAME_LIMIT.bytes) {
    throw new UsageError(`the frame would be too large for decode to read; ${LIST_LIMIT.cure}`);
  }
  await writeOutput(output, frame);
  tellValues(file, reading);
  const better = delta ? undefined : betterMapping(code, values, frame.length);
  if (better) {
    const sizes = `${grouped(better.bytes)} bytes instead of ${grouped(frame.length)}`;
    const advice = `encode and decode with ${mappingFlags(better.mapping)} for ${sizes}`;
    console.error(`binomix: ${inputName(file)}: ${advice}`);
  }
}
