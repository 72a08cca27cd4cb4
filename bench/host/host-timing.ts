import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { execa } from 'execa';
import { DataError } from '../../model/errors.js';

const BIN = fileURLToPath(new URL('../../cli/main.js', import.meta.url));
/** Makes a child print its own use of resources as it ends. */
const REPORTER = `data:text/javascript,process.on('exit',()=>console.error(JSON.stringify(process.resourceUsage())))`;

export interface Cost {
  /** CPU time of all threads, user and system, with Node's start-up. */
  seconds: number;
  peakMB: number;
}

/** Runs the command line, which must exit with `status`, and discards its standard output. */
export async function costOf(args: string[], status = 0): Promise<Cost> {
  const command = [process.execPath, '--import', REPORTER, BIN, ...args];
  // A child's peak memory starts from its parent's, so a small shell stands between.
  const { stderr, exitCode } = await execa('sh', ['-c', '"$@"; exit $?', 'sh', ...command], {
    stdout: 'ignore',
    reject: false,
  });
  if (exitCode !== status)
    throw new DataError(`binomix ${args[0]} ended with ${exitCode}: ${stderr.split('\n')[0]}`);
  const report = stderr.slice(stderr.lastIndexOf('{'));
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(report) as NodeJS.ResourceUsage;
  return { seconds: (userCPUTime + systemCPUTime) / 1e6, peakMB: (maxRSS * 1024) / 1e6 };
}

export function bestMilliseconds(rounds: number, work: () => unknown): number {
  const times = Array.from({ length: rounds }, () => {
    const start = performance.now();
    work();
    return performance.now() - start;
  });
  return Math.min(...times);
}

/** A folder that is removed when the benchmark ends. */
export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'binomix-bench-'));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
