import type { Command } from 'commander';

export const fittingCommands: ((program: Command) => void)[] = [];
