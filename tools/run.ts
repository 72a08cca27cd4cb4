import { execa, ExecaError } from 'execa';
import { UsageError } from '../model/errors.js';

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

/** A tool ran and failed. The message has the line of its output that says why. */
export class ToolError extends UsageError {
  override name = 'ToolError';

  constructor(
    tool: string,
    readonly output: string,
  ) {
    const lines = output.split('\n').filter((line) => line.trim() !== '');
    super(`${tool} failed: ${lines.find((line) => /error/i.test(line)) ?? lines.at(-1)}`);
  }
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
    if (error.code !== 'ENOENT') throw new ToolError(tool, String(error.all || error.shortMessage));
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
