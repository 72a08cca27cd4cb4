import type { Command } from 'commander';
import { addDecodeCommand } from './decode.js';
import { addEncodeCommand } from './encode.js';

export const integerCommands: ((program: Command) => void)[] = [addEncodeCommand, addDecodeCommand];
