// A core's top module as synth_ice40 leaves it, in Verilog for a simulator.
import { readFile, realpath } from 'node:fs/promises';
import { join } from 'node:path';
import { sourcesOf } from '../../gen/generate.js';
import { TARGETS } from '../../synth/targets.js';
import { mapToCells } from '../../synth/yosys.js';
import { cached, inScratchFolder } from '../../tools/folders.js';
import { runTool } from '../../tools/run.js';

/** Yosys's own models of the iCE40 cells. */
export function ice40Cells() {
  return inScratchFolder(async (folder) => {
    await runTool('yosys', ['-q', '-p', 'write_file cells.v +/ice40/cells_sim.v'], folder);
    const text = await readFile(join(folder, 'cells.v'), 'utf8');
    return `\`define NO_ICE40_DEFAULT_ASSIGNMENTS\n${text}`;
  });
}

/** The core, with the netlist of one side in place of that side's RTL. */
export async function withNetlist(core, side) {
  const top = `${core.manifest.name}_${side}`;
  const { file } = await mapToCells(top, sourcesOf(core, top), TARGETS['ice40-hx8k']);
  // One wire for each net: a simulator wakes every reader of a bus when one bit of it changes.
  const script = 'splitnets; opt_clean -purge; write_verilog -noattr netlist.v';
  const entry = await cached('netlist-verilog', [await realpath(file), script], async (folder) => {
    await runTool('yosys', ['-q', '-f', 'json', '-p', script, file], folder);
  });
  const netlist = await readFile(join(entry, 'netlist.v'), 'utf8');
  const files = { 'cells.v': await ice40Cells(), 'netlist.v': netlist };
  return { ...core, files, manifest: { ...core.manifest, tops: { [top]: Object.keys(files) } } };
}
