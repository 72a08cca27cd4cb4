import type { Command } from 'commander';
import { flagOf } from '../../gen/options.js';
import { DataError, UsageError } from '../../model/errors.js';
import { blaming, readChunks, writeChunks } from '../../tools/files/files.js';
import { addFrameOptions, type FrameFlags, frameScheme } from '../options/frame-options.js';

const CODE_OPTIONS = ['method', 'n', 'k', 'profile'] as const;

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

async function decompressFrame(path: string, flags: FrameFlags): Promise<void> {
  const { codeStream } = await import('../../model/container/container.js');
  const { frameDecoder } = await import('../../model/binomial/coders.js');
  const { describeScheme, schemeTable } = await import('../../model/binomial/scheme.js');
  const scheme = await frameScheme(flags, 'decode');
  const data = codeStream(frameDecoder(schemeTable(scheme)), bareFrame(readChunks(path)));
  await blaming(path, () => writeChunks(flags.output, data)).catch((error: unknown) => {
    if (!(error instanceof DataError && error.message.includes('damaged frame'))) throw error;
    throw new DataError(
      `${error.message} (read as ${describeScheme(scheme)}; give the encoder's options)`,
    );
  });
}

async function run(path: string, flags: FrameFlags): Promise<void> {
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
  const { codeStream, ContainerDecoder } = await import('../../model/container/container.js');
  const data = codeStream(new ContainerDecoder(), readChunks(path));
  await blaming(path, () => writeChunks(flags.output, data));
}

export function addDecompressCommand(program: Command): void {
  const command = program
    .command('decompress')
    .description("restore a file from a container, or from a core's frame with --raw")
    .argument('<file>', 'the input, or - for standard input')
    .requiredOption('-o, --output <file>', 'the file to write, or - for standard output')
    .option('--raw', 'the input is a bare frame; name its core with the options below')
    .action(run);
  addFrameOptions(command);
}
