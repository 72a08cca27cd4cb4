import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { generate } from '../../gen/generate.js';
import { sparseSample } from '../../model/random.js';
import { folderWith, PASSED, runBench, withStuck } from '../support/bench.js';
import { binomix, expectRefusal, scratchFolder } from '../support/cli.js';
import { groupsProfile, LEAN } from '../support/fitted.js';
import { picturesProfile } from '../support/pictures.js';

describe("a core's bench", () => {
  it.each([
    { method: 'bg', n: 12, dataBytes: 1, codeBytes: 3 },
    { code: 'D2', valueBits: 12, lanes: 2, delta: true },
    { profile: LEAN, packet: 64, resetLow: true },
    { profile: groupsProfile(1, { sampleFormat: 's16be', sampleBits: 9 }) },
    { profile: picturesProfile(1, { width: 700 }), video: true, height: 500 },
  ] as const)('passes, case %#', async (options) => {
    const { files } = generate({ ...options, name: 'c' });
    const { stdout, exitCode } = await runBench(await folderWith(files), 'c');
    expect([stdout, exitCode]).toEqual([expect.stringMatching(PASSED), 0]);
  });

  it.each([
    ['c_decoder.v', 'm_axis_tdata', '0', /byte \d+ comes out wrong/],
    ['c_decoder.v', 'm_axis_tuser', '1', /the decoder flags/],
    ['c_encoder.v', 'm_axis_tuser', '1', /the encoder flags/],
    ['c_encoder.v', 's_axis_tready', '0', /nothing has moved/],
  ])('fails if in %s, %s is stuck', async (file, signal, value, cause) => {
    const { files } = generate({ profile: LEAN, name: 'c' });
    const faulty = { ...files, [file]: withStuck(files[file], signal, value) };
    const { stdout, exitCode } = await runBench(await folderWith(faulty), 'c');
    expect([stdout, exitCode]).toEqual([expect.stringMatching(cause), 1]);
  });
});

// `make flows` runs the wrappers in their frameworks.
describe('--wrap', () => {
  const wrappersIn = (folder: string) =>
    readdirSync(folder).filter((file) => /_(litex|amaranth|pkg)\./.test(file));

  it('writes what is asked for, with a command that writes it again', async () => {
    const cwd = scratchFolder();
    const gen = (...args: string[]) =>
      binomix(['gen', '--code', 'D2', '--name', 'c', '-o', '.', ...args], { cwd });
    await gen('--wrap', 'vhdl,LiteX', '--wrap', 'amaranth');
    expect(wrappersIn(cwd)).toEqual(['c_amaranth.py', 'c_litex.py', 'c_pkg.vhd']);
    expect(readFileSync(join(cwd, 'c.md'), 'utf8')).toContain(' --wrap litex,amaranth,vhdl ');
    await gen('--wrap', 'vhdl');
    expect(wrappersIn(cwd)).toEqual(['c_pkg.vhd']);
  });

  it('is an option of fit too', async () => {
    const cwd = scratchFolder();
    writeFileSync(join(cwd, 'in'), sparseSample(1, 2000));
    const args = ['fit', 'in', '--no-check', '--taps', '0', '--wrap', 'litex', '-o', '.'];
    await binomix(args, { cwd });
    expect(wrappersIn(cwd)).toEqual(['lean16_litex.py']);
  });

  it.each([
    [['--wrap', 'chisel'], /--wrap knows no "chisel"; give some of litex,amaranth,vhdl/],
    [['--wrap', 'vhdl', '--method', 'e', '-k', '2'], /--wrap is for stream cores/],
  ])('refuses %j', async (args, cause) => {
    expectRefusal(await binomix(['gen', ...args, '-o', scratchFolder()]), 2, cause);
  });
});
