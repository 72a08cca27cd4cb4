import type { Command } from 'commander';
import { addCompressCommand } from './compress.js';
import { addDecompressCommand } from './decompress.js';
import { addSearchCommand } from './search.js';

export const archiveCommands: ((program: Command) => void)[] = [
  addCompressCommand,
  addDecompressCommand,
  addSearchCommand,
];
