import type { Command } from 'commander';
import { addExploreCommand } from './explore.js';
import { addTuneCommand } from './tune.js';

export const fittingCommands: ((program: Command) => void)[] = [addTuneCommand, addExploreCommand];
