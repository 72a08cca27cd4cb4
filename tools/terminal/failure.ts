import { CommanderError } from 'commander';
import { DataError, quoted, UsageError } from '../../model/errors.js';
import { fileError, isSystemError } from '../files/file-errors.js';

export const EXIT = {
  done: 0,
  badData: 1,
  wrongUsage: 2,
  /** EX_SOFTWARE: a fault in binomix must not pass for a verdict on the data. */
  internalError: 70,
  /** What a shell reports for a program that SIGPIPE ended. */
  closedPipe: 141,
};

export interface Failure {
  status: number;
  /** Left out where there is nothing more to say. */
  message?: string;
}

function commanderFailure({ exitCode, code, message }: CommanderError, command: string): Failure {
  if (exitCode === 0) return { status: EXIT.done };
  if (code === 'commander.help') return { status: EXIT.wrongUsage };
  const cause = message.replace(/^error: /, '').replace(/\.$/, '');
  return { status: EXIT.wrongUsage, message: `${cause}; see \`${command} --help\`` };
}

/** What to tell the user of whatever `command` threw. */
export function failureOf(error: unknown, command: string): Failure {
  if (error instanceof CommanderError) return commanderFailure(error, command);
  if (error instanceof DataError) return { status: EXIT.badData, message: error.message };
  if (error instanceof UsageError) return { status: EXIT.wrongUsage, message: error.message };
  if (isSystemError(error)) {
    return failureOf(fileError(error, 'use', error.path ? quoted(error.path) : 'a file'), command);
  }
  return {
    status: EXIT.internalError,
    message: `internal error: ${String(error)}; please report it with the trace that BINOMIX_DEBUG=1 prints`,
  };
}
