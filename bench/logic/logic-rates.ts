// How fast the built-in cores take logic captures, and what sample rates the analyser sustains.
import { analyserOptions, generateAnalyser } from '../../gen/demo/analyser.js';
import { UART_BITS_A_BYTE } from '../../gen/demo/board.js';
import { SIDES } from '../../gen/design.js';
import { generate } from '../../gen/generate.js';
import type { CoreOptions } from '../../gen/options.js';
import { codeWhole } from '../../model/bits/frame-coder.js';
import { DataError } from '../../model/errors.js';
import { formatHertz } from '../../model/input/captures/hertz.js';
import { schemeEncoder } from '../../model/schemes/coders.js';
import { buildAnalyser } from '../../sim/analyser.js';
import { asAnalyser, BOARDS } from '../../synth/boards.js';
import { skip } from '../support/cores.js';
import { markdownTable, rounded, slashed } from '../support/figures-page.js';
import { checkedRun } from '../support/jobs.js';
import { atLeast, type Section } from '../support/limits.js';
import { type Capture, LEAST_BYTES_PER_CLOCK, NAME_COLUMN } from './captures.js';

const SHAPES: Record<string, CoreOptions> = { parallel: {}, 'skip 8': skip(8) };
const [BOARD] = BOARDS.filter(({ analyser }) => analyser).map(asAnalyser);

interface Sustained {
  /** In packets, as a share of the data. */
  size: number;
  /** Samples a second. */
  meanRate: number;
  rate: number;
}

interface RateRow extends Sustained {
  capture: Capture;
  /** By the shape's title, for each side. */
  rates: Record<string, number[]>;
}

async function sustained({ name, builtIn, probes, test }: Capture): Promise<Sustained> {
  const core = generate(analyserOptions({ profile: builtIn, live: true }));
  const { scheme } = generateAnalyser(core, BOARD);
  const size = codeWhole(schemeEncoder(scheme), test).length / test.length;
  const meanRate = BOARD.baud / UART_BITS_A_BYTE / (size * (probes / 8));
  const fastest = core.manifest.peakBytesPerClock.encoder / (probes / 8);
  for (let clocks = 1 / fastest; ; clocks = Math.floor(clocks + 1)) {
    const analyser = generateAnalyser(core, BOARD, (1e6 * BOARD.clockMhz) / clocks);
    // A FIFO can hide a rate that is too high for as long as a short capture lasts.
    if (analyser.rate > meanRate) continue;
    const { packetsLost, isFaithful } = await (await buildAnalyser(analyser, BOARD))(test);
    if (packetsLost > 0) continue;
    if (isFaithful) return { size, meanRate, rate: analyser.rate };
    throw new DataError(`the analyser does not give back ${name} at ${formatHertz(analyser.rate)}`);
  }
}

async function rateRow(capture: Capture): Promise<RateRow> {
  const rates: RateRow['rates'] = {};
  for (const [title, shape] of Object.entries(SHAPES)) {
    const core = generate({ profile: capture.builtIn, ...shape });
    rates[title] = [];
    for (const side of SIDES) {
      rates[title].push((await checkedRun(core, side, capture.test)).bytesPerClock);
    }
  }
  return { capture, rates, ...(await sustained(capture)) };
}

export async function logicRates(captures: Capture[]): Promise<Section> {
  const rows: RateRow[] = [];
  for (const capture of captures) rows.push(await rateRow(capture));
  const text = markdownTable<RateRow>(
    [
      NAME_COLUMN,
      ...Object.keys(SHAPES).map((title) => ({
        title,
        cell: ({ rates }: RateRow) => slashed(rates[title], 2),
      })),
      { title: 'size in packets', cell: ({ size }) => `${(100 * size).toFixed(2)}%` },
      { title: 'mean rate', cell: ({ meanRate }) => `${rounded(meanRate / 1e6, 1)} MHz` },
      { title: '`--rate`', cell: ({ rate }) => formatHertz(rate) },
    ],
    rows,
  );
  const checks = rows.flatMap(({ capture, rates }) =>
    SIDES.flatMap((side, at) =>
      atLeast(`${capture.name}, ${side}: bytes a clock`, rates.parallel[at], LEAST_BYTES_PER_CLOCK),
    ),
  );
  return { text, checks };
}
