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

/** A newer Yosys leaves a $scopeinfo cell for each module that it flattens; an older nextpnr tries to place it. */
export async function placeableNetlist({ file, top }: Netlist): Promise<NetlistFile> {
  const netlist = JSON.parse(await readFile(file, 'utf8')) as NetlistFile;
  const { cells } = netlist.modules[top];
  for (const [name, { type }] of Object.entries(cells))
    if (type === '$scopeinfo') delete cells[name];
  return netlist;
}

/** `forFewPins` changes a core that has more port bits than the package has pins. */
async function runNextpnr(
  mapped: Netlist,
  part: Ice40Part,
  flags: string[],
  forFewPins: (core: NetlistModule) => NetlistModule,
): Promise<string> {
  const args = [`--${part.device}`, '--package', part.package, '--json', 'netlist.json', ...flags];
  const { top } = mapped;
  const netlist = await placeableNetlist(mapped);
  const core = netlist.modules[top];
  const portBits = sum(Object.values(core.ports).map(({ bits }) => bits.length));
  if (portBits > part.pins) netlist.modules[top] = forFewPins(core);
  const text = JSON.stringify(netlist);
  const inputs = [await askTool('nextpnr-ice40', '--version'), text, args];
  return cached('placement', inputs, async (folder) => {
    await writeFile(join(folder, 'netlist.json'), text);
    await runTool('nextpnr-ice40', [...args, '--report', 'report.json', '-l', 'log'], folder);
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

/** From this share of the logic cells on, the placer may find no legal placement. */
const NEARLY_FULL = 0.8;

/** Whether the placer gave up on a part that its own log shows to be full, or nearly. */
export function isPlacementFailure(error: unknown): boolean {
  if (!(error instanceof ToolError)) return false;
  const { output } = error;
  const shareOf = (type: string): number => {
    const [, used, room] = new RegExp(`\\s${type}: +(\\d+)/ *(\\d+)`).exec(output) ?? [];
    return Number(used) / Number(room);
  };
  const [, lacking] = /no BELs remaining to implement cell type '([^']*)'/.exec(output) ?? [];
  if (lacking) return ['ICESTORM_LC', 'ICESTORM_RAM'].includes(lacking);
  const gaveUp = /^ERROR: (unable|failed) to (find|place|expand)/im.test(output);
  return gaveUp && (shareOf('ICESTORM_LC') >= NEARLY_FULL || shareOf('ICESTORM_RAM') > 1);
}
