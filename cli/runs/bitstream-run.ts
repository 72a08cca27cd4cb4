import { BAUD, type Demo, FRAME_LIMIT, generateDemo } from '../../gen/demo/demo.js';
import type { Side } from '../../gen/design.js';
import type { GeneratedCore } from '../../gen/generate.js';
import { quoted } from '../../model/errors.js';
import { grouped } from '../../model/wording.js';
import { buildBitstream, mapDemo, readConstraints } from '../../synth/bitstream.js';
import { type Board, BOARDS, optionsForBoard } from '../../synth/boards.js';
import { type Ice40Part, type Target, TARGETS } from '../../synth/targets.js';
import { checkBinaryOutput, writeOutput } from '../../tools/files/files.js';
import { withProgress } from '../../tools/terminal/progress.js';
import { type FolderOptions, writeCoreFolder } from '../files/core-folder.js';
import type { CoreFlags } from '../options/core-options.js';
import { generatedCore } from '../options/generated-core.js';

export interface BitstreamFlags extends CoreFlags, FolderOptions {
  board: string;
  side: Side;
  output: string;
}

interface Job extends FolderOptions {
  core: GeneratedCore;
  demo: Demo;
  board: Board;
  output: string;
}

async function writeBitstream({ demo, board, output }: Job, part: Ice40Part): Promise<string[]> {
  checkBinaryOutput(output);
  const { bytes, logicCells, rams, mhz } = await buildBitstream(demo, board, part);
  await writeOutput(output, bytes);
  return [
    `${grouped(logicCells)} of ${grouped(part.logicCells)} logic cells, ${rams} of ${part.rams} RAMs`,
    `timing met: ${mhz.toFixed(1)} MHz, for a clock of ${board.clockMhz}`,
    `wrote ${quoted(output)}; load it with iceprog`,
  ];
}

/** For a part that only its vendor's tools can route. */
async function writeSources({ core, demo, board, output, force }: Job): Promise<string[]> {
  const { luts, flipFlops, rams } = await mapDemo(demo, board);
  const files = {
    ...core.files,
    ...demo.sources,
    [`${demo.top}.f`]: `${Object.keys(demo.sources).join('\n')}\n`,
    [board.constraints]: await readConstraints(board),
  };
  await writeCoreFolder(output, { ...core, files }, { force });
  return [
    `checked with Yosys's synth_xilinx: ${grouped(luts)} LUTs, ${grouped(flipFlops)} flip-flops, ${rams} RAM${rams === 1 ? '' : 's'}`,
    `wrote ${quoted(output)}: top module ${demo.top}, its files in ${demo.top}.f, pins in ${board.constraints}`,
    `Vivado was not run: there is no bitstream, and timing at ${board.clockMhz} MHz is unchecked`,
  ];
}

export async function runBitstream(flags: BitstreamFlags): Promise<void> {
  const { side, output, force } = flags;
  const [board] = BOARDS.filter(({ name }) => name === flags.board);
  const core = await generatedCore(flags, (options) => optionsForBoard(board, options));
  const job = { core, board, output, force, demo: generateDemo(core, side, board) };
  const { part }: Target = TARGETS[board.target];
  const lines = await withProgress(`building ${job.demo.top}`, (progress) => {
    progress.set('for', board.name);
    return part ? writeBitstream(job, part) : writeSources(job);
  });
  const summary = [
    `${board.title}: the ${side} of ${core.manifest.title}`,
    `UART: ${BAUD} baud, 8N1, SLIP frames of up to ${grouped(FRAME_LIMIT)} bytes`,
    ...lines,
  ];
  (output === '-' ? process.stderr : process.stdout).write(`${summary.join('\n')}\n`);
}
