#!/usr/bin/env node
import { createRequire } from 'node:module';
import { Command } from 'commander';
import { addBitstreamCommand } from './bitstream.js';
import { addCompressCommand } from './compress.js';
import { addDecodeCommand } from './decode.js';
import { addDecompressCommand } from './decompress.js';
import { addEncodeCommand } from './encode.js';
import { addExploreCommand } from './explore.js';
import { EXIT, failureOf } from '../tools/terminal/failure.js';
import { fileError } from '../tools/files/file-errors.js';
import { addGenCommand } from './gen.js';
import { addSearchCommand } from './search.js';
import { addSimCommand } from './sim.js';
import { addSynthCommand } from './synth.js';
import { addTuneCommand } from './tune.js';

const COMMANDS = [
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
