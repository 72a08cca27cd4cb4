#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { DataError, UsageError } from '../model/errors.js';
import { archiveCommands } from './archive-commands.js';
import { coreCommands } from './core-commands.js';
import { fittingCommands } from './fitting-commands.js';
import { integerCommands } from './integer-commands.js';

const program = new Command('binomix')
  .description('Lossless compression cores for small FPGAs: generate, simulate, synthesize.')
  .exitOverride();
for (const add of [...coreCommands, ...archiveCommands, ...integerCommands, ...fittingCommands])
  add(program);

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) process.exit(error.exitCode === 0 ? 0 : 2);
  if (!(error instanceof DataError || error instanceof UsageError)) throw error;
  console.error(`binomix: ${error.message}`);
  process.exitCode = error instanceof DataError ? 1 : 2;
}
