import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import type { Demo } from '../gen/demo/board.js';
import { UsageError } from '../model/errors.js';
import { inScratchFolder, writeFiles } from '../tools/folders.js';
import { runTool } from '../tools/run.js';
import type { Board } from './boards.js';
import { achievedMhz, countLogicCells, isPlacementFailure, placeableNetlist } from './nextpnr.js';
import { type Ice40Part, TARGETS } from './targets.js';
import { mapToCells, type Netlist } from './yosys.js';

export interface Bitstream {
  bytes: Uint8Array;
  logicCells: number;
  rams: number;
  /** The fastest clock that the routed design allows. */
  mhz: number;
}

export function readConstraints(board: Board): Promise<string> {
  const root = dirname(createRequire(import.meta.url).resolve('binomix/package.json'));
  return readFile(join(root, 'constraints', board.constraints), 'utf8');
}

export function mapDemo({ top, sources }: Demo, board: Board): Promise<Netlist> {
  return mapToCells(top, sources, TARGETS[board.target]);
}

/** Returns the clock that the design allows, and leaves demo.asc in the folder. */
async function route(demo: Demo, folder: string, part: Ice40Part, board: Board): Promise<number> {
  const files = ['--json', 'demo.json', '--pcf', 'demo.pcf', '--asc', 'demo.asc'];
  const flags = ['--seed', '1', '--timing-allow-fail', '--report', 'report.json'];
  const args = [`--${part.device}`, '--package', part.package, ...files, ...flags];
  await runTool('nextpnr-ice40', args, folder).catch((error: unknown) => {
    if (isPlacementFailure(error)) {
      throw new UsageError(
        `the demo is too tight a fit to place on the ${board.title}; ${demo.smaller}`,
      );
    }
    throw error;
  });
  return achievedMhz(folder);
}

/** Throws a UsageError unless the demo fits the board and meets its clock. */
export async function buildBitstream(
  demo: Demo,
  board: Board,
  part: Ice40Part,
): Promise<Bitstream> {
  const netlist = await mapDemo(demo, board);
  const { rams } = netlist;
  const logicCells = await countLogicCells(netlist, part);
  if (logicCells > part.logicCells || rams > part.rams) {
    throw new UsageError(
      `the demo needs ${logicCells} logic cells and ${rams} RAMs, and the ${board.title} has ${part.logicCells} and ${part.rams}; ${demo.smaller}`,
    );
  }
  return inScratchFolder(async (folder) => {
    await writeFiles(folder, {
      'demo.json': JSON.stringify(await placeableNetlist(netlist)),
      'demo.pcf': await readConstraints(board),
    });
    const mhz = await route(demo, folder, part, board);
    if (mhz < board.clockMhz) {
      throw new UsageError(
        `the demo reaches ${mhz.toFixed(1)} MHz, and the ${board.title} runs at ${board.clockMhz}; ${demo.smaller}`,
      );
    }
    await runTool('icepack', ['demo.asc', 'demo.bin'], folder);
    return { bytes: await readFile(join(folder, 'demo.bin')), logicCells, rams, mhz };
  });
}
