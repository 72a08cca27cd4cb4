import { analyserOptions, generateAnalyser } from '../../gen/demo/analyser.js';
import { type Demo, UART_BITS_A_BYTE } from '../../gen/demo/board.js';
import { BAUD, FRAME_LIMIT, generateDemo } from '../../gen/demo/demo.js';
import type { Side } from '../../gen/design.js';
import type { GeneratedCore } from '../../gen/generate.js';
import { quoted, UsageError } from '../../model/errors.js';
import { formatHertz } from '../../model/input/captures/hertz.js';
import { grouped } from '../../model/wording.js';
import { buildBitstream, mapDemo, readConstraints } from '../../synth/bitstream.js';
import { asAnalyser, type Board, BOARDS, optionsForBoard } from '../../synth/boards.js';
import { type Ice40Part, type Target, TARGETS } from '../../synth/targets.js';
import { checkBinaryOutput, writeOutput } from '../../tools/files/files.js';
import { withProgress } from '../../tools/terminal/progress.js';
import { type FolderOptions, writeCoreFolder } from '../files/core-folder.js';
import type { CoreFlags } from '../options/core-options.js';
import { generatedCore } from '../options/generated-core.js';
import { shellCommand } from '../terminal/shell.js';

export interface BitstreamFlags extends CoreFlags, FolderOptions {
  board: string;
  side: Side;
  rate?: number;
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

interface Plan extends Pick<Job, 'core' | 'demo' | 'board'> {
  /** The lines of the summary before and after those on the build. */
  opening: string[];
  closing: string[];
}

async function demoPlan(flags: BitstreamFlags, board: Board): Promise<Plan> {
  if (flags.rate !== undefined) {
    throw new UsageError('--rate is for the logic analyser; add --live, or leave it out');
  }
  const core = await generatedCore(flags, (options) => optionsForBoard(board, options));
  const opening = [
    `${board.title}: the ${flags.side} of ${core.manifest.title}`,
    `UART: ${BAUD} baud, 8N1, SLIP frames of up to ${grouped(FRAME_LIMIT)} bytes`,
  ];
  return { core, board, demo: generateDemo(core, flags.side, board), opening, closing: [] };
}

async function analyserPlan(flags: BitstreamFlags, plain: Board): Promise<Plan> {
  if (flags.side !== 'encoder') {
    throw new UsageError('--live makes a logic analyser, which is an encoder; leave --side out');
  }
  const board = asAnalyser(plain);
  const core = await generatedCore(flags, analyserOptions);
  const demo = generateAnalyser(core, board, flags.rate);
  const { probes, rate } = demo;
  const { packet } = demo.scheme;
  const share = board.baud / UART_BITS_A_BYTE / ((rate * probes) / 8);
  const need = share < 2 ? `; it keeps up while they code to ${(100 * share).toFixed(1)}%` : '';
  const profile = ['--profile', flags.profile ?? ''];
  const decode = ['decompress', 'LINK', '--raw', ...profile, '--packet', String(packet)];
  return {
    core,
    board,
    demo,
    opening: [
      `${board.title}: a logic analyser, with ${probes} probes at ${formatHertz(rate)}, pins in ${board.constraints}`,
      `UART: ${board.baud} baud, 8N1, packets of ${grouped(packet)} bytes${need}`,
    ],
    closing: [
      'To decode what the UART brings:',
      `  ${shellCommand(['binomix', ...decode, '--salvage', '-o', 'DATA'])}`,
    ],
  };
}

export async function runBitstream(flags: BitstreamFlags): Promise<void> {
  const { output, force } = flags;
  if (flags.twoClocks) throw new UsageError('a board has one clock; leave --two-clocks out');
  const [chosen] = BOARDS.filter(({ name }) => name === flags.board);
  const { opening, closing, ...plan } = await (flags.live ? analyserPlan : demoPlan)(flags, chosen);
  const job = { ...plan, output, force };
  const { part }: Target = TARGETS[chosen.target];
  const lines = await withProgress(`building ${job.demo.top}`, (progress) => {
    progress.set('for', chosen.name);
    return part ? writeBitstream(job, part) : writeSources(job);
  });
  const summary = [...opening, ...lines, ...closing];
  (output === '-' ? process.stderr : process.stdout).write(`${summary.join('\n')}\n`);
}
