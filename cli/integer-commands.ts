import type { Command } from 'commander';

export const integerCommands: ((program: Command) => void)[] = [];
