// Holds the .sdc against the netlist: it must name every path between the two clocks, and no other.
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { generate, type GeneratedCore, sourcesOf } from '../../../../gen/generate.js';
import { inScratchFolder, writeFiles } from '../../../../tools/folders.js';
import { runTool } from '../../../../tools/run.js';
import { withFault } from '../../../support/faults.js';
import { LEAN } from '../../../support/fitted.js';
import { LIVE_CORES } from './cores.js';

/** Yosys runs the .sdc as Tcl, with commands that only say what they were given. */
const SCRIPT = `proc get_cells {pattern} { return $pattern }
proc set_max_delay {_ from _ to ns} { puts "path $from $to" }
proc set_false_path {args} { if {[lindex $args 0] eq "-to"} { puts "path m_rst [lindex $args 1]" } }
source x.sdc
yosys read_verilog {*}[glob *.v]
yosys "hierarchy -top x_encoder; proc; flatten; memory -nomap; techmap; opt_clean; write_json netlist.json"`;

/** Each register, or input, that reaches a register of the other clock through logic alone. */
function crossingsOf({ cells, netnames, ports }): [string, string][] {
  const names = new Map<number, string>();
  for (const [name, { bits }] of Object.entries(netnames)) {
    if (name.endsWith('_q') && !name.includes('$')) bits.forEach((bit) => names.set(bit, name));
  }
  const pins = (cell, wanted: string): number[] =>
    Object.keys(cell.connections).flatMap((pin) =>
      cell.port_directions[pin] === wanted ? cell.connections[pin] : [],
    );
  const clockOf = (name: string): number => ports[name.startsWith('m_') ? 'm_clk' : 'clk'].bits[0];
  const origins = new Map<number, Map<string, number>>();
  for (const [name, { direction, bits }] of Object.entries(ports)) {
    if (direction === 'input')
      bits.forEach((bit) => origins.set(bit, new Map([[name, clockOf(name)]])));
  }
  const gates = new Map();
  const registers = [];
  for (const cell of Object.values(cells)) {
    const { C, RD_CLK } = cell.connections;
    for (const bit of pins(cell, 'output')) {
      if (C ?? RD_CLK) origins.set(bit, new Map([[names.get(bit), (C ?? RD_CLK)[0]]]));
      else gates.set(bit, cell);
    }
    if (C) registers.push(cell);
  }
  const originsOf = (bit: number): Map<string, number> => {
    const inputs = origins.has(bit) || !gates.has(bit) ? [] : pins(gates.get(bit), 'input');
    if (!origins.has(bit))
      origins.set(bit, new Map(inputs.flatMap((each) => [...originsOf(each)])));
    return origins.get(bit);
  };
  return registers.flatMap((cell) =>
    pins(cell, 'input')
      .flatMap((bit) => [...originsOf(bit)])
      .filter(([, clock]) => clock !== cell.connections.C[0])
      .map(([from]) => [from, names.get(cell.connections.Q[0])]),
  );
}

/** The crossings that no constraint names, and the constraints that name none. */
function leftOver(core: GeneratedCore) {
  return inScratchFolder(async (folder) => {
    const files = { ...sourcesOf(core, 'x_encoder'), 'x.sdc': core.files['x.sdc'] };
    await writeFiles(folder, { ...files, script: SCRIPT });
    const log = await runTool('yosys', ['-q', '-c', 'script'], folder);
    const { modules } = JSON.parse(await readFile(join(folder, 'netlist.json'), 'utf8'));
    const crossings = crossingsOf(modules.x_encoder);
    const paths = [...log.matchAll(/^path (\S+) (\S+)/gm)].map((found) => found.slice(1));
    const covers = (path: string[], crossing: string[]) =>
      path.every((glob, end) => new RegExp(`^${glob.replaceAll('*', '.*')}$`).test(crossing[end]));
    return {
      crossings: crossings.filter((each) => !paths.some((path) => covers(path, each))),
      paths: paths.filter((path) => !crossings.some((each) => covers(path, each))),
    };
  });
}

const live = generate({ ...LIVE_CORES.bits, twoClocks: true, name: 'x' });

it.each([
  ['a live core', live],
  ['a plain core', generate({ profile: LEAN, twoClocks: true, name: 'x' })],
])('the .sdc of %s names just what crosses, and the RAM', async (_, core) => {
  const ram = ['*u_code_fifo*memory*', '*u_code_fifo*fetched_q*'];
  expect(await leftOver(core)).toEqual({ crossings: [], paths: [ram] });
});

it('a signal that skips its synchronizer is found', async () => {
  const files = withFault(live.files, 'reset_crossing', 'if (asked ||', 'if (ask_q ||');
  const { crossings } = await leftOver({ ...live, files });
  expect(crossings.join()).toMatch(/ask_q,\S*flushes_q/);
});
