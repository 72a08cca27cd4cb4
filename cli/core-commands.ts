import type { Command } from 'commander';
import { addBitstreamCommand } from './bitstream.js';
import { addGenCommand } from './gen.js';
import { addSimCommand } from './sim.js';
import { addSynthCommand } from './synth.js';

export const coreCommands: ((program: Command) => void)[] = [
  addGenCommand,
  addSimCommand,
  addSynthCommand,
  addBitstreamCommand,
];
