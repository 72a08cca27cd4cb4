import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { execa } from 'execa';
import { expect, onTestFinished } from 'vitest';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const BIN = join(ROOT, 'dist/cli/main.js');

/** Runs the built CLI as a user would. It does not throw on a failure. */
export function binomix(args: string[], options = {}) {
  return execa(process.execPath, [BIN, ...args], { reject: false, ...options });
}

/** A folder with a space in its name, removed when the test ends. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'binomix test '));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Expects the exit status, and a single line on standard error that names the cause. */
export function expectRefusal(result, status: number, cause: RegExp) {
  expect(result.stderr).toMatch(cause);
  expect(result.stderr.split('\n')).toHaveLength(1);
  expect(result.exitCode).toBe(status);
}
