import type { Command } from 'commander';
import { flagOf } from '../../gen/options.js';
import { METHODS, parseMethod } from '../../model/binomial/methods.js';
import { smallBlockWarnings } from '../../model/binomial/small-blocks.js';
import { isFitted } from '../../model/schemes/scheme.js';
import { codeStream } from '../../model/bits/frame-coder.js';
import { StreamSample } from '../../model/input/data-kind.js';
import { UsageError } from '../../model/errors.js';
import { MAX_TEXT_BYTES } from '../../model/text/limits.js';
import {
  blaming,
  checkBinaryOutput,
  readChunks,
  readInput,
  writeChunks,
  writeOutput,
} from '../../tools/files/files.js';
import { warn } from '../../tools/terminal/warn.js';
import {
  addFrameOptions,
  type FrameFlags,
  frameScheme,
  HARDWARE_OPTIONS,
} from '../options/frame-options.js';
import { growthWarning } from '../terminal/growth-warning.js';

interface Flags extends FrameFlags {
  plainDictionary?: boolean;
}

const NOT_FOR_TEXT = ['n', 'k', 'profile', 'packet', ...HARDWARE_OPTIONS] as const;

const ALL_METHODS = [...METHODS, 'text'];

async function* watched(
  chunks: AsyncIterable<Uint8Array>,
  see: (chunk: Uint8Array) => void,
): AsyncGenerator<Uint8Array> {
  for await (const chunk of chunks) {
    see(chunk);
    yield chunk;
  }
}

/** Each way to compress returns the size of its output, and shows its input to `input`. */
async function compressWords(path: string, flags: Flags, input: StreamSample): Promise<number> {
  const stray = NOT_FOR_TEXT.find((option) => flags[option] !== undefined);
  if (stray || flags.raw) {
    const flag = stray ? flagOf(stray) : '--raw';
    throw new UsageError(`${flag} does not go with --method text; leave it out`);
  }
  const { compressText, parseTextCode } = await import('../../model/text/compress.js');
  if (flags.code !== undefined) parseTextCode(flags.code);
  const limit = { bytes: MAX_TEXT_BYTES, of: '--method text', cure: 'split it' };
  const text = await readInput(path, limit);
  input.add(text);
  const archive = compressText(text, flags);
  await writeOutput(flags.output, archive);
  return archive.length;
}

async function compressBlocks(path: string, flags: Flags, input: StreamSample): Promise<number> {
  if (flags.plainDictionary) {
    throw new UsageError('--plain-dictionary is for --method text; leave it out');
  }
  const scheme = await frameScheme(flags, 'encode');
  const { schemeEncoder } = await import('../../model/schemes/coders.js');
  const { ContainerEncoder } = await import('../../model/container/container.js');
  const encoder = flags.raw ? schemeEncoder(scheme) : new ContainerEncoder(scheme);
  const data = watched(readChunks(path), (chunk) => input.add(chunk));
  let outputBytes = 0;
  const code = watched(codeStream(encoder, data), (chunk) => (outputBytes += chunk.length));
  await blaming(path, () => writeChunks(flags.output, code));
  if (flags.packet && !flags.raw)
    warn('a container has its own CRC and no packets; --raw writes packets');
  if (!isFitted(scheme)) smallBlockWarnings(scheme).forEach(warn);
  return outputBytes;
}

async function run(path: string, flags: Flags): Promise<void> {
  checkBinaryOutput(flags.output);
  if (flags.method !== undefined && flags.method !== 'text') parseMethod(flags.method, ALL_METHODS);
  const isText = flags.method === 'text';
  const input = new StreamSample();
  const outputBytes = await (isText ? compressWords : compressBlocks)(path, flags, input);
  const growth = growthWarning(input, outputBytes, isText);
  if (growth) warn(growth);
}

export function addCompressCommand(program: Command): void {
  const command = program
    .command('compress')
    .description('compress a file as a core would, or as words with --method text')
    .argument(
      '<file>',
      `the input, or - for standard input; as text, at most ${MAX_TEXT_BYTES / 2 ** 20} MiB`,
    )
    .requiredOption('-o, --output <file>', 'the container to write, or - for standard output')
    .option('--raw', 'write only the frame, or the packets, that the core emits')
    .option('--plain-dictionary', 'text: leave the dictionary uncompressed, for xz or 7z')
    .action(run);
  for (const option of addFrameOptions(command).options) {
    if (option.long === '--method') option.description = `${ALL_METHODS.join(', ')} (default: be)`;
    if (option.long === '--code') {
      option.hideHelp(false).description =
        'text: a reverse code such as R2-inf (default: the best)';
    }
  }
}
