import { type Command, Option } from 'commander';
import { ARCHITECTURES, type CoreOptions, MAX_BUS_BYTES } from '../../gen/options.js';
import { wrapperList, WRAPPERS } from '../../gen/wrappers.js';
import { METHODS, parseMethod } from '../../model/binomial/methods.js';
import type { AnyProfile } from '../../model/schemes/saved-profile.js';
import { wholeNumber } from '../../tools/terminal/arguments.js';
import { DELTA_HELP, SIGNED_HELP } from './integer-options.js';

/** The CORE options as commander hands them over. */
export type CoreFlags = Omit<CoreOptions, 'method' | 'profile'> & {
  method?: string;
  profile?: string;
};

export function addCoreOptions(command: Command): Command {
  command
    .optionsGroup('Core:')
    .option('--method <method>', `binomial method: ${METHODS.join(', ')} (default: be)`)
    .option('-n <bits>', 'block size (default: 32)', wholeNumber)
    .option('-k <ones>', 'weight of every block, for methods b and e', wholeNumber)
    .option(
      '--profile <file>',
      'a profile from `fit` or `tune`, or one of ours: lean, sparse, logic8, logic16',
    )
    .option('--code <code>', 'integer code: D2, D2,3,5, R2-inf, R2,4-inf, ...')
    .option(
      '--value-bits <bits>',
      'width of an integer, 8 to 32, or to 64 with --delta or --signed (default: 32)',
      wholeNumber,
    )
    .option('--delta', DELTA_HELP)
    .option('--signed', SIGNED_HELP);
  return addShapeOptions(command, {
    lanes: 'integers a beat, 1 to 8; or blocks or samples a clock: 1, 2, 4, 8',
    names: 'be32, d2',
    arch: 'a block a clock (default), a bit a clock, or skipping empty blocks',
    codeBus: '; with --code, 1',
  });
}

/** The parts of the help that depend on which cores a command makes. */
interface ShapeHelp {
  lanes: string;
  names: string;
  arch: string;
  codeBus?: string;
}

/** The options of a core that leave its code as it is. */
export function addShapeOptions(command: Command, help: ShapeHelp): Command {
  const bus = `1 to ${MAX_BUS_BYTES} bytes (default: the power of two that holds a block`;
  return command
    .optionsGroup('Core:')
    .option('--lanes <count>', `${help.lanes} (default: 1)`, wholeNumber)
    .option('--name <name>', `prefix of every module name (default: ${help.names}, ...)`)
    .option('--wrap <list>', `also write wrappers for some of ${WRAPPERS.join(',')}`, wrapperList)
    .addOption(new Option('--arch <arch>', help.arch).choices(ARCHITECTURES))
    .option('--data-bytes <bytes>', `uncompressed bus, ${bus})`, wholeNumber)
    .option('--code-bytes <bytes>', `compressed bus, ${bus}${help.codeBus ?? ''})`, wholeNumber)
    .option(
      '--packet <bytes>',
      'wrap every so many bytes in a numbered packet with a CRC',
      wholeNumber,
    )
    .option('--live', 'with --packet: never stall the source; lose whole packets if the FIFO fills')
    .option(
      '--fifo <bytes>',
      "the encoder's FIFO: a power of two, 64 to 1048576 (default: 4096)",
      wholeNumber,
    )
    .option('--two-clocks', "put the encoder's output on m_clk and m_rst, behind a FIFO")
    .option('--video', 'pictures: the data side is AXI4-Stream video, with tuser and a tlast a row')
    .option('--height <rows>', 'of a picture, for --video', wholeNumber)
    .option('--reset-low', 'give the stream cores rst_n, active low, in place of rst')
    .option(
      '--any-keep',
      'take the kept bytes of any tkeep; by default an irregular one is flagged',
    )
    .optionsGroup('Options:');
}

/** Picks the CORE options out of a command's flags, and loads the profile. */
export async function coreOptions(flags: CoreFlags): Promise<CoreOptions> {
  const { n, k, code, valueBits, lanes, name, arch, dataBytes, codeBytes } = flags;
  const options: CoreOptions = { n, k, code, valueBits, lanes, name, arch, dataBytes, codeBytes };
  options.wrap = flags.wrap;
  options.packet = flags.packet;
  options.fifo = flags.fifo;
  if (flags.live) options.live = true;
  if (flags.twoClocks) options.twoClocks = true;
  if (flags.video) options.video = true;
  if (flags.height !== undefined) options.height = flags.height;
  if (flags.delta) options.delta = true;
  if (flags.signed) options.signed = true;
  if (flags.resetLow) options.resetLow = true;
  if (flags.anyKeep) options.anyKeep = true;
  if (flags.method !== undefined) options.method = parseMethod(flags.method);
  if (flags.profile !== undefined) {
    const { loadProfile } = await import('../../tools/files/profile-file.js');
    options.profile = await loadProfile<AnyProfile>(flags.profile);
  }
  return options;
}
