// The CORE options as `compress` and `decompress` take them.
import type { Command } from 'commander';
import { binomialScheme } from '../../gen/options.js';
import type { BinomialScheme } from '../../model/binomial/scheme.js';
import { UsageError } from '../../model/errors.js';
import { addCoreOptions, type CoreFlags, coreOptions } from './core-options.js';

export interface FrameFlags extends CoreFlags {
  output: string;
  raw?: boolean;
}

/** Options that change no byte of a frame are accepted, so that one CORE fits every command. */
const UNLISTED = [
  'code',
  'valueBits',
  'delta',
  'signed',
  'lanes',
  'name',
  'arch',
  'dataBytes',
  'codeBytes',
  'resetLow',
  'anyKeep',
];

export function addFrameOptions(command: Command): Command {
  for (const option of addCoreOptions(command).options) {
    if (UNLISTED.includes(option.attributeName())) option.hideHelp();
  }
  return command;
}

export async function frameScheme(
  flags: CoreFlags,
  integerCommand: 'encode' | 'decode',
): Promise<BinomialScheme> {
  if (flags.code !== undefined) {
    throw new UsageError(`--code is for lists of integers; use \`binomix ${integerCommand}\``);
  }
  return binomialScheme(await coreOptions(flags));
}
