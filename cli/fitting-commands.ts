import type { Command } from 'commander';
import { addTuneCommand } from './tune.js';

export const fittingCommands: ((program: Command) => void)[] = [addTuneCommand];
