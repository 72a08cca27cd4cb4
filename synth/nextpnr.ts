import { readFile, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { sum } from '../model/arithmetic.js';
import { cached } from '../tools/folders.js';
import { askTool, runTool, ToolError } from '../tools/run.js';
import type { Ice40Part } from './targets.js';
import { type NetlistModule, withoutPorts, wrapped } from './wrapper.js';
import type { Netlist } from './yosys.js';

interface NetlistFile {
  modules: Record<string, NetlistModule>;
}

interface Report {
  utilization: Record<string, { used: number }>;
  fmax: Record<string, { achieved: number }>;
}

/** `forFewPins` changes a core that has more port bits than the package has pins. */
async function runNextpnr(
  { file, top }: Netlist,
  part: Ice40Part,
  flags: string[],
  forFewPins: (core: NetlistModule) => NetlistModule,
): Promise<string> {
  const args = [`--${part.device}`, '--package', part.package, '--json', 'netlist.json', ...flags];
  const netlist = JSON.parse(await readFile(file, 'utf8')) as NetlistFile;
  const core = netlist.modules[top];
  const portBits = sum(Object.values(core.ports).map(({ bits }) => bits.length));
  if (portBits > part.pins) netlist.modules[top] = forFewPins(core);
  const text = JSON.stringify(netlist);
  const inputs = [await askTool('nextpnr-ice40', '--version'), text, args];
  return cached('placement', inputs, async (folder) => {
    await writeFile(join(folder, 'netlist.json'), text);
    await runTool('nextpnr-ice40', [...args, '--report', 'report.json', '-q', '-l', 'log'], folder);
    await rm(join(folder, 'netlist.json'));
  });
}

async function readReport(folder: string): Promise<Report> {
  return JSON.parse(await readFile(join(folder, 'report.json'), 'utf8')) as Report;
}

/** The logic cells that a netlist packs into, whether or not the part has that many. */
export async function countLogicCells(netlist: Netlist, part: Ice40Part): Promise<number> {
  const report = await readReport(await runNextpnr(netlist, part, ['--pack-only'], withoutPorts));
  return report.utilization.ICESTORM_LC.used;
}

export interface Routing {
  mhz: number;
  /** nextpnr's log, which shows the critical path. */
  log: string;
}

export async function placeAndRoute(
  netlist: Netlist,
  part: Ice40Part,
  seed: number,
): Promise<Routing> {
  const flags = ['--seed', String(seed), '--timing-allow-fail'];
  const folder = await runNextpnr(netlist, part, flags, wrapped);
  return { mhz: await achievedMhz(folder), log: join(folder, 'log') };
}

/** The clock that a routed design allows, from the report.json in this folder. */
export async function achievedMhz(folder: string): Promise<number> {
  const clocks = Object.values((await readReport(folder)).fmax);
  return Math.min(...clocks.map(({ achieved }) => achieved));
}

/** The placer can give up on a part that is nearly full. */
export function isPlacementFailure(error: unknown): boolean {
  return error instanceof ToolError && /(unable|failed) to (find|place|expand)/i.test(error.output);
}
