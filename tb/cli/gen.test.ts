import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { describe, expect, it } from 'vitest';
import { generate } from '../../gen/generate.js';
import { binomix, expectRefusal, scratchFolder } from '../support/cli.js';

const contentOf = (folder: string) =>
  Object.fromEntries(
    readdirSync(folder).map((file) => [file, readFileSync(join(folder, file), 'utf8')]),
  );

describe('binomix gen', () => {
  it('writes a folder that its own command writes again, byte for byte', async () => {
    const cwd = join(scratchFolder(), 'new', 'core');
    expect(
      (
        await binomix([
          'gen',
          '--profile',
          'sparse',
          '--code-bytes',
          '2',
          '--any-keep',
          '--reset-low',
          '-o',
          cwd,
        ])
      ).exitCode,
    ).toBe(0);
    const first = contentOf(cwd);
    const { command } = JSON.parse(first['tuned32.manifest.json']);
    expect((await binomix(command.split(' ').slice(1), { cwd })).exitCode).toBe(0);
    expect(contentOf(cwd)).toEqual(first);
    expect(first['tuned32_encoder.v']).toContain(command);
    expect(command).toContain(' --reset-low --any-keep ');
    for (const file of first['tuned32.f'].trim().split('\n'))
      expect(first['tuned32.core']).toContain(`- ${file}\n`);
  });

  it('names every module after its file, and uses no macro, include or $readmem', () => {
    for (const options of [{}, { code: 'D2' }, { arch: 'serial' }]) {
      const { files } = generate({ ...options, name: 'mine' });
      for (const file of files['mine.f'].trim().split('\n')) {
        expect(files[file].match(/^module \w+/gm)).toEqual([`module ${file.slice(0, -2)}`]);
        expect(file).toMatch(/^mine_/);
        expect(files[file].match(/`\w+.*|\$readmem/g).filter((use) => !/^`\w+`/.test(use))).toEqual(
          ['`default_nettype none', '`default_nettype wire'],
        );
      }
    }
  });

  it('leaves out what a method never uses', () => {
    const modules = (options) => generate({ ...options, name: 'x' }).files['x.f'];
    expect(modules({ method: 'bg' })).toMatch(/decatenator/);
    expect(modules({ method: 'bg' })).not.toMatch(/weight_rom|unranker|run_|xor_/);
    expect(modules({ method: 'eg' })).toMatch(/weight_rom/);
    expect(modules({ method: 'eg' })).not.toMatch(/catenator|scanner|gearbox/);
    expect(modules({ method: 'e', k: 3 })).not.toMatch(/packer|x_encoder/);
  });

  it("gives a data sheet whose examples compile, beside another core's", async () => {
    const cwd = scratchFolder();
    await binomix(['gen', '--method', 'ev', '-n', '12', '-o', cwd]);
    await binomix(['gen', '--code', 'D2', '--reset-low', '-o', cwd]);
    const files = contentOf(cwd);
    const tops = ['ev12', 'd2'].map((name) => {
      const examples = [...files[`${name}.md`].matchAll(/```verilog\n([^`]*)```/g)].map(
        ([, text]) => text,
      );
      expect(examples.length).toBeGreaterThan(1);
      return `module uses_${name};\n${examples.join('')}endmodule\n`;
    });
    writeFileSync(join(cwd, 'top.v'), tops.join(''));
    const compiled = await execa('iverilog', ['-g2001', '-f', 'ev12.f', '-f', 'd2.f', 'top.v'], {
      cwd,
    });
    expect(compiled.exitCode).toBe(0);
  });

  it("removes its own outdated modules, and nobody else's files", async () => {
    const folder = scratchFolder();
    await binomix(['gen', '--method', 'bg', '--name', 'x', '-o', folder]);
    await binomix(['gen', '--method', 'bg', '--name', 'x_2', '-o', folder]);
    writeFileSync(join(folder, 'x_wrapper.v'), '// mine');
    await binomix(['gen', '--method', 'eg', '--name', 'x', '-o', folder]);
    expect(readdirSync(folder)).not.toContain('x_decatenator.v');
    expect(readdirSync(folder)).toEqual(
      expect.arrayContaining(['x_wrapper.v', 'x_2_decatenator.v']),
    );
  });

  it('changes nothing if one file cannot be written', async () => {
    const folder = scratchFolder();
    writeFileSync(join(folder, 'be32_encoder.v'), 'old');
    mkdirSync(join(folder, 'be32.md'));
    expectRefusal(await binomix(['gen', '-o', folder]), 2, /be32\.md.*folder/);
    expect(readdirSync(folder).sort()).toEqual(['be32.md', 'be32_encoder.v']);
    expect(readFileSync(join(folder, 'be32_encoder.v'), 'utf8')).toBe('old');
  });

  it('warns of a huge core, with an estimate', async () => {
    const result = await binomix(['gen', '-n', '96', '-o', scratchFolder()]);
    expect(result.exitCode).toBe(0);
    expect(result.stderr).toMatch(/huge: an estimated [\d,]+ iCE40 logic cells/);
    expect(generate({}).warnings).toEqual([]);
    expect(generate({ n: 128, arch: 'serial' }).warnings.join()).toMatch(
      /huge: .* 120 iCE40 block RAMs/,
    );
    expect(generate({ n: 128, arch: 'serial', method: 'bv' }).warnings).toEqual([]);
  });

  it.each([
    [['-n', '1'], /from 2 to 256, not 1/],
    [['-n', '257'], /from 2 to 256, not 257/],
    [['-n', '3.5'], /whole number/],
    [['--method', 'zip'], /unknown method "zip"/],
    [['--method', 'tuned'], /give --profile/],
    [['--method', 'e'], /add -k/],
    [['--method', 'e', '-n', '8', '-k', '8'], /-k must be/],
    [['-k', '3'], /leave -k out/],
    [['--data-bytes', '0'], /--data-bytes must be/],
    [['--code-bytes', '33'], /--code-bytes must be/],
    [['--arch', 'fast'], /parallel, serial/],
    [['--lanes', '2'], /--lanes does not apply/],
    [['--name', '2fast'], /--name "2fast"/],
    [['--name', 'a;\nb'], /--name "a;\\nb"/],
    [['--name', '../x'], /--name/],
    [['--profile', 'missing.json'], /missing\.json.*no such file/],
    [['--profile', 'sparse', '-n', '16'], /profile is for n = 32/],
  ])('refuses %j in one line, and writes nothing', async (args, cause) => {
    const folder = join(scratchFolder(), 'out');
    expectRefusal(await binomix(['gen', ...args, '-o', folder]), 2, cause);
    expect(existsSync(folder)).toBe(false);
  });
});
