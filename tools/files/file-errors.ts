import { quoted, UsageError } from '../../model/errors.js';

const NOT_ALLOWED = 'permission denied; change its permissions, or use another path';
const DISK_FULL = 'the disk is full; free some space, or write elsewhere';

const REASONS: Record<string, string | undefined> = {
  ENOENT: 'no such file or folder; check the path',
  EISDIR: 'it is a folder; name a file',
  ENOTDIR: 'part of the path is not a folder; check the path',
  EEXIST: 'a file of that name is in the way; use another path',
  EACCES: NOT_ALLOWED,
  EPERM: NOT_ALLOWED,
  EROFS: 'the file system is read-only; write elsewhere',
  ENOSPC: DISK_FULL,
  EDQUOT: DISK_FULL,
  EFBIG: 'it would pass the limit on file size; raise that, or write elsewhere',
  ELOOP: 'its symbolic links form a loop; check the path',
  ENAMETOOLONG: 'the name is too long; shorten it',
  EPIPE: 'its reader has closed it',
};

export function isSystemError(error: unknown): error is NodeJS.ErrnoException {
  return error instanceof Error && 'syscall' in error && 'code' in error;
}

export function fileRefusal(action: string, name: string, code: string): UsageError {
  return new UsageError(`cannot ${action} ${name}: ${REASONS[code] ?? `system error ${code}`}`);
}

/** Words the system's error for the user; any other error passes through. */
export function fileError(error: unknown, action: string, name: string): unknown {
  return isSystemError(error) ? fileRefusal(action, name, String(error.code)) : error;
}

/** An input's name in a message. */
export function inputName(path: string): string {
  return path === '-' ? 'standard input' : quoted(path);
}

export function outputName(path: string): string {
  return path === '-' ? 'standard output' : quoted(path);
}
