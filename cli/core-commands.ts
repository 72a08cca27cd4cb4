import type { Command } from 'commander';

export const coreCommands: ((program: Command) => void)[] = [];
