import { type Command, InvalidArgumentError } from 'commander';
import { flagOf } from '../../gen/options.js';
import type { BinomialScheme } from '../../model/binomial/scheme.js';
import { codeStream, type FrameCoder } from '../../model/bits/frame-coder.js';
import type { Limits } from '../../model/container/limits.js';
import { DataError, UsageError } from '../../model/errors.js';
import type { FittedScheme } from '../../model/fitted/scheme.js';
import { isFitted } from '../../model/schemes/scheme.js';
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
  salvage?: true;
  fill?: number;
}

const CODE_OPTIONS = ['method', 'n', 'k', 'profile', 'packet'] as const;

/** For an input that states no length before it is decoded. */
const DEFAULT_MAX_GIB = 64;

function hexByte(text: string): number {
  if (!/^(0x)?[0-9a-f]{1,2}$/i.test(text)) {
    throw new InvalidArgumentError('Give one byte in hex, such as 00 or ff.');
  }
  return parseInt(text, 16);
}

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

/** Runs a decoder of bare frames, and says which core it took them for if they are damaged. */
async function decodeBare(
  path: string,
  flags: Flags,
  decoder: FrameCoder,
  core: string,
  mayBePackets = false,
): Promise<void> {
  const data = codeStream(decoder, bareFrame(readChunks(path)));
  await blaming(path, () => writeChunks(flags.output, data)).catch((error: unknown) => {
    if (!(error instanceof DataError && error.message.includes('damaged frame') && !flags.packet))
      throw error;
    const cure = `give the encoder's options${mayBePackets ? ', with its --packet if it has one' : ''}`;
    throw new DataError(`${error.message} (read as ${core}; ${cure})`);
  });
}

async function decompressVersion1(
  path: string,
  flags: Flags,
  scheme: BinomialScheme,
): Promise<void> {
  const { BareFrameDecoder } = await import('../../model/container/bare-frame.js');
  const { describeScheme, schemeTable } = await import('../../model/binomial/scheme.js');
  const decoder = new BareFrameDecoder(schemeTable(scheme), limitsOf(flags));
  await decodeBare(path, flags, decoder, describeScheme(scheme));
  if (decoder.warning) warn(`${inputName(path)}: ${decoder.warning}`);
}

async function decompressVersion2(path: string, flags: Flags, scheme: FittedScheme): Promise<void> {
  const { schemeDecoder } = await import('../../model/schemes/coders.js');
  const { limitedCoder } = await import('../../model/container/limits.js');
  const { describeFitted } = await import('../../model/fitted/kind.js');
  let losses = 0;
  const decoder = schemeDecoder(scheme, {
    joined: true,
    fill: flags.fill,
    onLateStart: (sequence) =>
      warn(`${inputName(path)} starts at packet ${sequence}; any before it are missing`),
    onLoss:
      flags.salvage &&
      (({ message }) => {
        losses++;
        console.error(`binomix: ${message}`);
      }),
  });
  const limitedDecoder = limitedCoder(decoder, 'the input', limitsOf(flags));
  await decodeBare(path, flags, limitedDecoder, describeFitted(scheme.profile), true);
  if (losses > 0) {
    throw new DataError(
      `${inputName(path)}: every intact packet's data is written, but the stream has ${losses === 1 ? 'the fault' : `the ${losses} faults`} above`,
    );
  }
}

async function decompressFrame(path: string, flags: Flags): Promise<void> {
  const scheme = await frameScheme(flags, 'decode');
  await (isFitted(scheme)
    ? decompressVersion2(path, flags, scheme)
    : decompressVersion1(path, flags, scheme));
}

async function decompressContainers(path: string, flags: Flags): Promise<void> {
  const { ContainerDecoder } = await import('../../model/container/container.js');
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
  if (flags.fill !== undefined && !flags.salvage) {
    throw new UsageError('--fill stands in for the packets that --salvage finds lost; give both');
  }
  if (flags.salvage && (flags.packet === undefined || !flags.raw)) {
    throw new UsageError('--salvage is for packets; give --raw, --profile and --packet too');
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
    .option('--raw', 'the input is bare frames or packets; name their core with the options below')
    .option(
      '--salvage',
      'write every intact packet of a damaged stream, list the losses, and exit 1',
    )
    .option(
      '--fill <byte>',
      'with --salvage, write this byte, in hex, in place of each lost packet',
      hexByte,
    )
    .option(
      '--max-bytes <size>',
      `refuse to restore more, as in 500M (default: what a file's containers state; ${DEFAULT_MAX_GIB}G for a pipe or a bare frame)`,
      byteCount,
    )
    .action(run);
  addFrameOptions(command);
}
