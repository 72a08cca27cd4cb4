import type { Command } from 'commander';
import { flagOf } from '../../gen/options.js';
import type { Limits } from '../../model/container/limits.js';
import { DataError, UsageError } from '../../model/errors.js';
import { inputName } from '../../tools/files/file-errors.js';
import {
  blaming,
  checkOutput,
  previewChunks,
  readChunks,
  writeChunks,
} from '../../tools/files/files.js';
import { byteCount } from '../../tools/terminal/arguments.js';
import { warn } from '../../tools/terminal/warn.js';
import { addFrameOptions, type FrameFlags, frameScheme } from '../options/frame-options.js';

interface Flags extends FrameFlags {
  maxBytes?: number;
}

const CODE_OPTIONS = ['method', 'n', 'k', 'profile'] as const;

/** For an input that states no length before it is decoded. */
const DEFAULT_MAX_GIB = 64;

function limitsOf({ maxBytes }: Flags, statedBytes?: number): Limits {
  const byDefault = statedBytes === undefined ? DEFAULT_MAX_GIB * 2 ** 30 : Infinity;
  return {
    maxBytes: maxBytes ?? byDefault,
    statedBytes,
    cure: 'if that is right, raise --max-bytes',
  };
}

/** A bare frame has no check of its own, so a container could pass for one and yield garbage. */
async function* bareFrame(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  const { startsWithHeader } = await import('../../model/container/format.js');
  let isFirst = true;
  for await (const chunk of chunks) {
    if (isFirst && startsWithHeader(chunk)) {
      throw new DataError('a container, not a bare frame; leave out --raw and the core options');
    }
    isFirst = false;
    yield chunk;
  }
}

async function decompressFrame(path: string, flags: Flags): Promise<void> {
  const { codeStream } = await import('../../model/container/container.js');
  const { BareFrameDecoder } = await import('../../model/container/bare-frame.js');
  const { describeScheme, schemeTable } = await import('../../model/binomial/scheme.js');
  const scheme = await frameScheme(flags, 'decode');
  const decoder = new BareFrameDecoder(schemeTable(scheme), limitsOf(flags));
  const data = codeStream(decoder, bareFrame(readChunks(path)));
  await blaming(path, () => writeChunks(flags.output, data)).catch((error: unknown) => {
    if (!(error instanceof DataError && error.message.includes('damaged frame'))) throw error;
    throw new DataError(
      `${error.message} (read as ${describeScheme(scheme)}; give the encoder's options)`,
    );
  });
  if (decoder.warning) warn(`${inputName(path)}: ${decoder.warning}`);
}

async function decompressContainers(path: string, flags: Flags): Promise<void> {
  const { codeStream, ContainerDecoder } = await import('../../model/container/container.js');
  const { mostStatedBytes } = await import('../../model/container/stated-length.js');
  const chunks = readChunks(path);
  checkOutput(flags.output);
  const decoder = new ContainerDecoder(limitsOf(flags, mostStatedBytes(previewChunks(path))));
  await blaming(path, () => writeChunks(flags.output, codeStream(decoder, chunks)));
}

async function run(path: string, flags: Flags): Promise<void> {
  if (flags.method === 'text') {
    throw new UsageError('a text archive describes itself; give only the file and -o');
  }
  if (flags.raw || flags.code !== undefined) return decompressFrame(path, flags);
  const stray = CODE_OPTIONS.find((option) => flags[option] !== undefined);
  if (stray) {
    throw new UsageError(
      `a container names its own method; leave ${flagOf(stray)} out, or add --raw for a bare frame`,
    );
  }
  await decompressContainers(path, flags);
}

export function addDecompressCommand(program: Command): void {
  const command = program
    .command('decompress')
    .description("restore a file from a container, or from a core's frame with --raw")
    .argument('<file>', 'the input, or - for standard input')
    .requiredOption('-o, --output <file>', 'the file to write, or - for standard output')
    .option('--raw', 'the input is a bare frame; name its core with the options below')
    .option(
      '--max-bytes <size>',
      `refuse to restore more, as in 500M (default: what a file's containers state; ${DEFAULT_MAX_GIB}G for a pipe or a bare frame)`,
      byteCount,
    )
    .action(run);
  addFrameOptions(command);
}
