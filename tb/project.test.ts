import { readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { ESLint } from 'eslint';
import { describe, expect, it } from 'vitest';
import { expectRefusal, ROOT, scratchFolder } from './support/cli.js';

/** Runs the set-up script on a machine that has only these commands, given as shell scripts. */
async function needTools(tools: string[], commands: Record<string, string>) {
  const folder = scratchFolder();
  symlinkSync('/usr/bin/env', join(folder, 'env'));
  for (const [name, script] of Object.entries(commands)) {
    writeFileSync(join(folder, name), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
  }
  const log = join(folder, 'log');
  writeFileSync(log, '');
  const env = { PATH: folder, LOG: log };
  const script = join(ROOT, 'scripts/need-tools.sh');
  const result = await execa('/bin/sh', [script, ...tools], { env, reject: false });
  return { ...result, log: readFileSync(log, 'utf8') };
}

describe('the set-up of system tools', () => {
  const ROOT_WITH_APT = { id: 'echo 0', 'apt-get': 'echo "$@" >> "$LOG"' };

  it('does nothing where the tools are there', async () => {
    const result = await needTools(['yosys'], { ...ROOT_WITH_APT, yosys: '' });
    expect([result.exitCode, result.stderr, result.log]).toEqual([0, '', '']);
  });

  it('says so, and installs only what is missing', async () => {
    const result = await needTools(['yosys', 'icepack', 'z3'], { ...ROOT_WITH_APT, yosys: '' });
    expect(result.stderr).toBe('Installing with apt: fpga-icestorm z3');
    expect(result.log).toMatch(/update\n.* install -y .* fpga-icestorm z3\n$/);
  });

  it('finds a header through the compiler', async () => {
    const { stderr } = await needTools(['cc', 'zlib.h'], { ...ROOT_WITH_APT, cc: 'exit 1' });
    expect(stderr).toBe('Installing with apt: zlib1g-dev');
    expect((await needTools(['zlib.h'], { ...ROOT_WITH_APT, cc: '' })).log).toBe('');
  });

  it('uses Homebrew, then micromamba, where apt is missing or not allowed', async () => {
    const logging = (name: string) => ({ [name]: `echo ${name} "$@" >> "$LOG"` });
    const both = await needTools(['iverilog', 'g++'], {
      ...logging('brew'),
      ...logging('micromamba'),
    });
    expect(both.log).toMatch(
      /^brew install icarus-verilog\nmicromamba create .*build.tools .* gxx\n$/,
    );
    const noSudoer = {
      ...ROOT_WITH_APT,
      id: 'echo 1000',
      sudo: 'exit 1',
      ...logging('micromamba'),
    };
    const some = await needTools(['yosys', 'icepack'], noSudoer);
    expect(some.log).toMatch(/^micromamba create .* yosys\n$/);
    expect(some.stderr).toMatch(/still missing: icepack; run: sudo apt-get install fpga-icestorm$/);
    expect([both.exitCode, some.exitCode]).toEqual([0, 2]);
  });

  it('prints the line to run where it cannot install', async () => {
    const bare = await needTools(['icepack', 'iverilog'], {});
    expectRefusal(
      bare,
      2,
      /apt-get install fpga-icestorm iverilog.*brew install icestorm icarus-verilog/,
    );
    const user = { ...ROOT_WITH_APT, id: 'echo 1000' };
    expectRefusal(await needTools(['z3'], user), 2, /apt-get install z3/);
    expectRefusal(await needTools(['node'], ROOT_WITH_APT), 2, /Node.js 20.19/);
  });
});

describe('the Makefile', () => {
  // The CLI is built already, and other tests are using it.
  const make = (...args) => execa('make', ['-o', 'build', ...args], { cwd: ROOT, reject: false });

  it('passes its variables on as text', async () => {
    const out = join(scratchFolder(), 'a "b" $(c) `d`');
    expect((await make('gen', 'N=9', 'METHOD=eg', `OUT=${out}`)).exitCode).toBe(0);
    expect(readFileSync(join(out, 'eg9.f'), 'utf8')).toContain('eg9_encoder.v');
    expect((await make('sim', "FILE=-no; it's $HOME")).stderr).toContain(
      `"-no; it's $HOME": no such file`,
    );
  });
});

describe('the lint rule for imports', () => {
  it.each([
    ['model/bits/streams.ts', "import '../gen/render.js';", 1],
    ['model/bits/streams.ts', "import 'node:fs';", 1],
    ['gen/binomial/design.ts', "await import('../../sim/drive.js');", 1],
    ['synth/yosys.ts', "import '../sim/drive.js';", 1],
    ['bench/support/jobs.ts', "import '../../cli/main.js';", 1],
    ['sim/drive.ts', "import '../gen/render.js';", 0],
  ])('in %s, finds in `%s` %d fault', async (file, source, faults) => {
    const [{ messages }] = await new ESLint({ cwd: ROOT }).lintText(source, {
      filePath: join(ROOT, file),
    });
    expect(messages.filter(({ ruleId }) => ruleId.startsWith('no-restricted'))).toHaveLength(
      faults,
    );
  });

  it('finds a cycle, also one of types alone', async () => {
    const [{ messages }] = await new ESLint({ cwd: ROOT }).lintText(
      "export type { Design } from '../gen/design.js';",
      { filePath: join(ROOT, 'model/errors.ts') },
    );
    expect(messages.map(({ ruleId }) => ruleId)).toContain('binomix/no-import-cycle');
  });
});
