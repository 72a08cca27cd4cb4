import { createHash } from 'node:crypto';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa, ExecaError } from 'execa';
import { quoted, UsageError } from '../model/errors.js';
import { cacheFolder } from './folders.js';

/** The Debian package of each tool whose name is not its package's. */
const PACKAGES: Record<string, string> = {
  aec: 'libaec-tools',
  icepack: 'fpga-icestorm',
  pbmtojbg: 'jbigkit-bin',
  ppm2tiff: 'libtiff-tools',
  tiffdump: 'libtiff-tools',
  vvp: 'iverilog',
  xz: 'xz-utils',
  'yosys-abc': 'yosys',
};

/** Keeps a failed tool's output where it outlives the run. Returns the path, unless that fails too. */
function keepLog(output: string): string | undefined {
  const hash = createHash('sha256').update(output).digest('hex').slice(0, 12);
  const file = join(cacheFolder(), `failure-${hash}.log`);
  try {
    mkdirSync(cacheFolder(), { recursive: true });
    writeFileSync(file, `${output}\n`);
    return file;
  } catch {
    return undefined;
  }
}

function causeIn(output: string): string | undefined {
  const lines = output.split('\n').filter((line) => line.trim() !== '');
  const having = (word: RegExp): string | undefined => lines.find((line) => word.test(line));
  return having(/^%?error\b/i) ?? having(/\berror\b/i) ?? lines.at(-1);
}

/** A tool ran and failed. The message has the line of its output that says why, and names its log. */
export class ToolError extends UsageError {
  override name = 'ToolError';

  constructor(
    tool: string,
    readonly output: string,
    cause = causeIn(output),
  ) {
    const log = keepLog(output);
    super(`${tool} failed: ${cause}${log ? `; its log is ${quoted(log)}` : ''}`);
  }
}

function failureOf(tool: string, { all, signal, shortMessage }: ExecaError): ToolError {
  const output = String(all || shortMessage);
  if (!signal) return new ToolError(tool, output);
  const guess = signal === 'SIGKILL' ? ', perhaps for lack of memory' : '';
  return new ToolError(tool, output, `it was ended by ${signal}${guess}`);
}

/** Runs a tool without a shell, and returns all that it printed. */
export async function runTool(
  tool: string,
  args: string[],
  cwd?: string,
  env?: Record<string, string>,
): Promise<string> {
  try {
    return (await execa(tool, args, { cwd, env, all: true, stdin: 'ignore' })).all;
  } catch (error) {
    if (!(error instanceof ExecaError)) throw error;
    if (error.code !== 'ENOENT') throw failureOf(tool, error);
    throw new UsageError(
      `${tool} is not installed; on Debian or Ubuntu: sudo apt-get install ${PACKAGES[tool] ?? tool}`,
    );
  }
}

const answers = new Map<string, Promise<string>>();

/** Like `runTool`, for a question whose answer stays the same, such as a version. */
export function askTool(tool: string, ...args: string[]): Promise<string> {
  const key = JSON.stringify([tool, args]);
  const answer = answers.get(key) ?? runTool(tool, args);
  answers.set(key, answer);
  return answer;
}
