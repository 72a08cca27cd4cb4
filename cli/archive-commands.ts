import type { Command } from 'commander';

export const archiveCommands: ((program: Command) => void)[] = [];
