// The CORE options as `compress` and `decompress` take them.
import type { Command } from 'commander';
import { coreScheme } from '../../gen/options.js';
import { UsageError } from '../../model/errors.js';
import type { Scheme } from '../../model/schemes/scheme.js';
import { addCoreOptions, type CoreFlags, coreOptions } from './core-options.js';

export interface FrameFlags extends CoreFlags {
  output: string;
  raw?: boolean;
}

/** Options that change no byte of a frame are accepted, so that one CORE fits every command. */
export const HARDWARE_OPTIONS = [
  'valueBits',
  'delta',
  'signed',
  'lanes',
  'name',
  'wrap',
  'arch',
  'dataBytes',
  'codeBytes',
  'live',
  'fifo',
  'twoClocks',
  'resetLow',
  'anyKeep',
  'video',
  'height',
] as const;
const UNLISTED: string[] = ['code', ...HARDWARE_OPTIONS];

export function addFrameOptions(command: Command): Command {
  for (const option of addCoreOptions(command).options) {
    if (UNLISTED.includes(option.attributeName())) option.hideHelp();
  }
  return command;
}

export async function frameScheme(
  flags: CoreFlags,
  integerCommand: 'encode' | 'decode',
): Promise<Scheme> {
  if (flags.code !== undefined) {
    throw new UsageError(`--code is for lists of integers; use \`binomix ${integerCommand}\``);
  }
  return coreScheme(await coreOptions(flags));
}
