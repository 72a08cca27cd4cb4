import { readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { execa } from 'execa';
import { describe, expect, it } from 'vitest';
import { SIDES } from '../../gen/design.js';
import { describeTop } from '../../gen/folder/flows/top-ports.js';
import { generate } from '../../gen/generate.js';
import { WRAPPERS } from '../../gen/wrappers.js';
import { folderWith, PASSED, runBench, withStuck } from '../support/bench.js';
import { FLOW_CORES } from './cores.js';
import { python } from './tools.js';

const CLASSES = { encoder: 'InnerEncoder', decoder: 'InnerDecoder' };

describe.each(FLOW_CORES)('the wrappers for %s', (_, options) => {
  const { files, manifest } = generate({ ...options, name: 'inner', wrap: [...WRAPPERS] });
  const tops = SIDES.map((side) =>
    describeTop(side, `inner_${side}`, files[`inner_${side}.v`], manifest.tops[`inner_${side}`]),
  );

  // Neither framework's own simulator runs Verilog, so Icarus runs the design that they write.
  it.each(['litex', 'amaranth'])('carry data through a design in %s', async (framework) => {
    const bench = generate({ ...options, name: 'outer' }).files['outer_bench.vt'];
    const cwd = await folderWith({ ...files, 'outer_bench.vt': bench });
    const sources = new Set<string>();
    for (const { side, ports } of tops) {
      const args = [CLASSES[side], `outer_${side}`, JSON.stringify(ports)];
      const { stdout } = await python(`in_${framework}.py`, args, cwd);
      for (const file of [`outer_${side}.v`, ...stdout.split('\n')]) sources.add(basename(file));
    }
    const run = async () => (await runBench(cwd, 'outer', ['-g2012', ...sources])).stdout;
    // The line has a hash of the coded bytes.
    const [passed] = PASSED.exec((await runBench(cwd, 'inner')).stdout);
    expect(await run()).toContain(passed);

    // An output that stays low in a good run must be seen to be connected.
    for (const { module, ports } of tops) {
      const alarms = ports.filter(
        ({ isInput, role, field }) => !isInput && (role === 'other' || field === 'user'),
      );
      for (const { name } of alarms) {
        const file = `${module}.v`;
        writeFileSync(join(cwd, file), withStuck(files[file], name, '~0'));
        expect(await run()).toMatch(/FATAL.*(flags a frame|is not low|first pixel)/);
        writeFileSync(join(cwd, file), files[file]);
      }
    }
  });

  it.each(['93c', '08'])('are VHDL-%s, with the ports that Yosys finds', async (standard) => {
    const cwd = await folderWith(files);
    const script = `read_verilog -lib ${tops.map(({ module }) => `${module}.v`).join(' ')}; write_json ports.json`;
    await execa('yosys', ['-q', '-p', script], { cwd });
    const { modules } = JSON.parse(readFileSync(join(cwd, 'ports.json'), 'utf8'));
    for (const { module } of tops) {
      writeFileSync(join(cwd, 'user.vhd'), userOf(module, modules[module].ports));
      const ghdl = (...args: string[]) =>
        execa('ghdl', [args[0], `--std=${standard}`, ...args.slice(1)], { cwd });
      await ghdl('-a', 'inner_pkg.vhd', 'user.vhd');
      // Only now are the widths compared.
      expect((await ghdl('--elab-run', 'user')).stdout).toMatch(/bound/);
    }
  });
});

type Ports = Record<string, { direction: string; bits: unknown[] }>;

/** A design that instantiates the component, and an entity with these ports for it to bind to. */
function userOf(module: string, ports: Ports) {
  const typeOf = (name: string) =>
    ports[name].bits.length > 1 || /keep$|^s_axis_tuser/.test(name)
      ? `std_logic_vector(${ports[name].bits.length - 1} downto 0)`
      : 'std_logic';
  const names = Object.keys(ports);
  const declared = names.map(
    (name) => `${name} : ${ports[name].direction.replace('put', '')} ${typeOf(name)}`,
  );
  const header = 'library ieee; use ieee.std_logic_1164.all;';
  return `${header}
entity ${module} is port (${declared.join('; ')}); end;
architecture stand_in of ${module} is begin assert false report "bound" severity note; end;

${header} use work.inner_pkg.all;
entity user is end;
architecture plain of user is
  ${names.map((name) => `signal ${name} : ${typeOf(name)};`).join(' ')}
begin
  core : ${module} port map (${names.map((name) => `${name} => ${name}`).join(', ')});
end;
`;
}
