// A newer Yosys leaves cells in its netlist that Debian 12's nextpnr does not know.
import { statSync, symlinkSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { expect, it } from 'vitest';
import { binomix, scratchFolder } from '../support/cli.js';
import { NEWEST_BIN } from './tools.js';

function withNewestYosys(args: string[]) {
  const cwd = scratchFolder();
  symlinkSync(join(NEWEST_BIN, 'yosys'), join(cwd, 'yosys'));
  return { cwd, run: binomix(args, { cwd, env: { PATH: cwd + delimiter + process.env.PATH } }) };
}

it("synth routes the newest Yosys's netlist with the system's nextpnr", async () => {
  const { run } = withNewestYosys(['synth', '--method', 'bg', '-n', '8', '--json']);
  const { stdout, stderr, exitCode } = await run;
  expect(exitCode, stderr).toBe(0);
  for (const { fits, mhz } of JSON.parse(stdout).results) {
    expect([fits, mhz > 50]).toEqual([true, true]);
  }
});

it('and so does bitstream', async () => {
  const core = ['--method', 'bg', '-n', '8'];
  const { cwd, run } = withNewestYosys(['bitstream', '--board', 'icestick', ...core, '-o', 'out']);
  const { stderr, exitCode } = await run;
  expect(exitCode, stderr).toBe(0);
  expect(statSync(join(cwd, 'out')).size).toBeGreaterThan(30_000);
});
