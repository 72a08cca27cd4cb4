import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { generate } from '../../gen/generate.js';
import { inScratchFolder, writeFiles } from '../../tools/folders.js';
import { LINT_CORES } from '../gen/lint-cores.js';
import { folderWith, PASSED, runBench, withStuck } from '../support/bench.js';
import { LEAN } from '../support/fitted.js';
import { FLOW_CORES } from './cores.js';
import { python } from './tools.js';

/** Edalize's makefiles take no path with a space, so this is not the tests' usual folder. */
function fusesoc(files: Record<string, string>, target: string, core = 'c') {
  return inScratchFolder(async (cwd) => {
    await writeFiles(cwd, files);
    const args = ['--cores-root', '.', 'run', '--target', target, core];
    const { all } = await python('run_fusesoc.py', args, cwd);
    const made = readdirSync(join(cwd, 'build'), { recursive: true });
    return [all, ...made.map((file) => `made ${file}`)].join('\n');
  });
}

describe('in FuseSoC', () => {
  const CORES = [...FLOW_CORES, ['blocks', { method: 'e', n: 8, k: 2 }] as const];

  it.each(CORES)('every target runs, for %s', async (_, options) => {
    const { files, manifest } = generate({ ...options, name: 'c' });
    for (const top of Object.keys(manifest.tops)) {
      expect(await fusesoc(files, `lint_${top}`)).toMatch(/verilator -f/);
    }
    if (manifest.stream) expect(await fusesoc(files, 'sim')).toMatch(PASSED);
  });

  it('a fault fails the targets', async () => {
    const { files } = generate({ profile: LEAN, name: 'c' });
    const faulty = {
      ...files,
      'c_decoder.v': withStuck(files['c_decoder.v'], 'm_axis_tdata', '0'),
    };
    await expect(fusesoc(faulty, 'sim')).rejects.toThrow(/comes out wrong/);
    const untidy = files['c_decoder.v'].replace(/^endmodule/m, 'wire spare;\nendmodule');
    const linted = fusesoc({ ...files, 'c_decoder.v': untidy }, 'lint_c_decoder');
    await expect(linted).rejects.toThrow(/spare/);
  });

  it("the user's own core gets the sources by depending on ours", async () => {
    const { files } = generate({ profile: LEAN, name: 'c', wrap: ['vhdl'], twoClocks: true });
    const mine = `CAPI=2:
name: "::mine:1"
filesets:
  top: {files: [c_bench.vt], file_type: verilogSource, depend: ["binomix:cores:c"]}
targets:
  sim: {filesets: [top], toplevel: c_bench, flow: sim, flow_options: {tool: icarus}}
`;
    const told = await fusesoc({ ...files, 'mine.core': mine }, 'sim', 'mine');
    expect(told).toMatch(PASSED);
    expect(told).toMatch(/^made .*\/sim\/c\.sdc$/m);
  });
});

it.each(LINT_CORES.filter(({ k }) => k === undefined))(
  'the bench passes, case %#',
  async (options) => {
    const { files } = generate({ ...options, name: 'c' });
    expect((await runBench(await folderWith(files), 'c')).stdout).toMatch(PASSED);
  },
);
