#!/usr/bin/env node
import { createRequire } from 'node:module';
import { Command } from 'commander';
import { addBitstreamCommand } from './commands/bitstream.js';
import { addCompressCommand } from './commands/compress.js';
import { addDecodeCommand } from './commands/decode.js';
import { addDecompressCommand } from './commands/decompress.js';
import { addEncodeCommand } from './commands/encode.js';
import { addExploreCommand } from './commands/explore.js';
import { addExportCommand } from './commands/export.js';
import { EXIT, failureOf } from '../tools/terminal/failure.js';
import { fileError } from '../tools/files/file-errors.js';
import { addFitCommand } from './commands/fit.js';
import { addGenCommand } from './commands/gen.js';
import { addImportCommand } from './commands/import.js';
import { addSearchCommand } from './commands/search.js';
import { addSimCommand } from './commands/sim.js';
import { addSynthCommand } from './commands/synth.js';
import { addTuneCommand } from './commands/tune.js';

const COMMANDS = [
  addFitCommand,
  addGenCommand,
  addSimCommand,
  addSynthCommand,
  addBitstreamCommand,
  addCompressCommand,
  addDecompressCommand,
  addSearchCommand,
  addEncodeCommand,
  addDecodeCommand,
  addTuneCommand,
  addExploreCommand,
  addImportCommand,
  addExportCommand,
];

const { version } = createRequire(import.meta.url)('../../package.json') as { version: string };
let running = 'binomix';

function report(error: unknown): void {
  const { status, message } = failureOf(error, running);
  if (message) console.error(`binomix: ${message.replace(/\s*[\r\n]\s*/g, ' ').trim()}`);
  if (message && process.env.BINOMIX_DEBUG) console.error(error);
  process.exitCode = status;
}

function abort(error: unknown): never {
  report(error);
  process.exit();
}

process.on('uncaughtException', abort);
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  // A reader such as `head` that has seen enough is no news to the user.
  if (error.code === 'EPIPE') process.exit(EXIT.closedPipe);
  abort(fileError(error, 'write', 'standard output'));
});

const program = new Command('binomix')
  .description('Lossless compression cores for small FPGAs: generate, simulate, synthesize.')
  .version(version)
  .exitOverride()
  .configureOutput({ outputError: () => undefined })
  .hook('preSubcommand', (_, command) => {
    running = `binomix ${command.name()}`;
  });
for (const add of COMMANDS) add(program);

await program.parseAsync().catch(report);
