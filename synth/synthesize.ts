import type { Side } from '../gen/design.js';
import { type GeneratedCore, mainTop, sourcesOf } from '../gen/generate.js';
import { countLogicCells, isPlacementFailure, placeAndRoute, type Routing } from './nextpnr.js';
import {
  DEFAULT_TARGET,
  type Ice40Part,
  type Target,
  type TargetName,
  TARGETS,
} from './targets.js';
import { mapToCells, type Netlist } from './yosys.js';

export interface SynthesisOptions {
  target?: TargetName;
  /** One place and route for each; none stops after packing. */
  seeds?: number[];
}

export interface SynthesisResult {
  module: string;
  side: Side;
  target: TargetName;
  luts: number;
  flipFlops: number;
  carries: number;
  rams: number;
  /** The rest is for iCE40 parts, and null elsewhere. */
  logicCells: number | null;
  fits: boolean | null;
  /** The median over the seeds. */
  mhz: number | null;
  /** At that clock and the manifest's peakBytesPerClock. */
  peakMegabytesPerSecond: number | null;
  routings: Routing[];
}

/** Returns undefined if the placer gives up. */
async function routeAll(
  netlist: Netlist,
  part: Ice40Part,
  seeds: number[],
): Promise<Routing[] | undefined> {
  const routings: Routing[] = [];
  try {
    for (const seed of seeds) routings.push(await placeAndRoute(netlist, part, seed));
  } catch (error) {
    if (isPlacementFailure(error)) return undefined;
    throw error;
  }
  return routings;
}

export async function synthesize(
  core: GeneratedCore,
  side: Side,
  { target = DEFAULT_TARGET, seeds = [1] }: SynthesisOptions = {},
): Promise<SynthesisResult> {
  const module = mainTop(core.manifest, side);
  const netlist = await mapToCells(module, sourcesOf(core, module), TARGETS[target]);
  const { luts, flipFlops, carries, rams } = netlist;
  const mapped = { module, side, target, luts, flipFlops, carries, rams };
  const { part }: Target = TARGETS[target];
  if (!part)
    return {
      ...mapped,
      logicCells: null,
      fits: null,
      mhz: null,
      peakMegabytesPerSecond: null,
      routings: [],
    };

  const logicCells = await countLogicCells(netlist, part);
  const hasRoom = logicCells <= part.logicCells && rams <= part.rams;
  const routings = hasRoom ? await routeAll(netlist, part, seeds) : undefined;
  const speeds = (routings ?? []).map(({ mhz }) => mhz).sort((a, b) => a - b);
  const mhz = speeds.at(Math.floor((speeds.length - 1) / 2)) ?? null;
  return {
    ...mapped,
    logicCells,
    fits: routings !== undefined,
    mhz,
    peakMegabytesPerSecond: mhz && mhz * core.manifest.peakBytesPerClock[side],
    routings: routings ?? [],
  };
}
