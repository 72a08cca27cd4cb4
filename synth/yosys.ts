import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { sum } from '../model/arithmetic.js';
import { cached, writeFiles } from '../tools/folders.js';
import { askTool, runTool } from '../tools/run.js';
import type { Target } from './targets.js';

export interface Netlist {
  top: string;
  /** Yosys's JSON netlist, in the cache. */
  file: string;
  luts: number;
  flipFlops: number;
  carries: number;
  rams: number;
}

interface Statistics {
  design: { num_cells_by_type: Record<string, number> };
}

/** Maps Verilog files, given by name, to a target's cells. Results are cached by content. */
export async function mapToCells(
  top: string,
  sources: Record<string, string>,
  target: Target,
): Promise<Netlist> {
  const script = [
    `read_verilog ${Object.keys(sources).join(' ')}`,
    `${target.command} -top ${top}`,
    'tee -o statistics.json stat -json',
    'write_json netlist.json',
  ].join('; ');
  const entry = await cached(
    'netlist',
    [await askTool('yosys', '-V'), sources, script],
    async (folder) => {
      await writeFiles(folder, sources);
      await runTool('yosys', ['-q', '-p', script], folder);
    },
  );
  const statistics = JSON.parse(
    await readFile(join(entry, 'statistics.json'), 'utf8'),
  ) as Statistics;
  const types = Object.entries(statistics.design.num_cells_by_type);
  const count = (kind: keyof Target['cells']): number =>
    sum(types.filter(([type]) => target.cells[kind].test(type)).map(([, cells]) => cells));
  return {
    top,
    file: join(entry, 'netlist.json'),
    luts: count('luts'),
    flipFlops: count('flipFlops'),
    carries: count('carries'),
    rams: count('rams'),
  };
}
