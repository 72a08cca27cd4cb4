// The logic analyser: probes, a live encoder, and a UART.
import { bitsToHold } from '../../model/arithmetic.js';
import { UsageError } from '../../model/errors.js';
import { kindOf } from '../../model/fitted/kind.js';
import type { FittedScheme } from '../../model/fitted/scheme.js';
import { formatHertz } from '../../model/input/captures/hertz.js';
import { counted } from '../../model/wording.js';
import { type GeneratedCore, sourcesOf } from '../generate.js';
import { type CoreOptions, fittedScheme } from '../options.js';
import { boardFiles, type Demo, type DemoBoard, uartView, type UartView } from './board.js';

/** Copies start afresh in each packet, so small ones cost size. */
export const ANALYSER_PACKET = 65_536;
/** The LED stays lit for 2^22 clocks after a loss, a third of a second at 12 MHz. */
const LED_BITS = 22;
const MOST_DIVISOR = 2 ** 24;

export interface AnalyserBoard extends DemoBoard {
  /** The most that its USB bridge takes, and its headers have pins for. */
  baud: number;
  probes: number;
}

export interface Analyser extends Demo {
  /** A whole number of bytes. */
  probes: number;
  rate: number;
  /** 0.5 where both edges take a sample. */
  sampleClocks: number;
  bitClocks: number;
  scheme: Required<FittedScheme>;
}

/** Fills in the packets and the code bus, and refuses what the analyser has no use for. */
export function analyserOptions(options: CoreOptions): CoreOptions {
  const { profile, packet = ANALYSER_PACKET, codeBytes = 1 } = options;
  const layout = profile?.version === 2 && kindOf(profile).layout(profile);
  if (!layout || layout.samples) {
    throw new UsageError(
      'with --live the board is a logic analyser; give it --profile logic8, logic16, or one fitted to a capture',
    );
  }
  if (codeBytes !== 1) {
    throw new UsageError("the analyser's UART takes a byte at a time; leave --code-bytes out");
  }
  return { ...options, packet, codeBytes };
}

function probesOf({ profile }: FittedScheme, board: AnalyserBoard): number {
  const { probes = 8 } = kindOf(profile).layout(profile);
  if (probes <= board.probes) return 8 * Math.ceil(probes / 8);
  throw new UsageError(
    `the profile is for ${probes} probes, and the board has pins for ${board.probes}; take --profile logic16`,
  );
}

function sampleClocksOf(rate: number, clock: number): number {
  const exact = clock / rate;
  const nearest = exact < 0.75 ? 0.5 : Math.min(MOST_DIVISOR, Math.round(exact));
  // A rate such as 12 MHz / 7 can only be typed roughly.
  if (Math.abs(exact / nearest - 1) < 1e-6) return nearest;
  throw new UsageError(
    `--rate is ${formatHertz(2 * clock)}, or ${formatHertz(clock)} divided by a whole number up to 2^24; the nearest that works is --rate ${Number((clock / nearest).toPrecision(8))}`,
  );
}

interface AnalyserView extends DemoBoard, UartView {
  core: string;
  resetLow: boolean;
  probes: number;
  rate: string;
  bothEdges: boolean;
  /** The timer's start between samples. */
  sampleWait: number;
  waitBits: number;
  beatBytes: number;
  beatBits: number;
  /** The bits that join a beat at a time, and how often they do. */
  stepBits: number;
  steps: number;
  ledBits: number;
}

export function generateAnalyser(
  core: GeneratedCore,
  board: AnalyserBoard,
  askedRate = 1e6 * board.clockMhz,
): Analyser {
  const { name, options, peakBytesPerClock } = core.manifest;
  const { dataBytes: beatBytes = 1, resetLow = false } = options;
  const { profile, packet } = fittedScheme(options) ?? {};
  if (!profile || !packet) throw new Error(`${name} was not made from analyserOptions`);
  const clock = 1e6 * board.clockMhz;
  const probes = probesOf({ profile }, board);
  const sampleClocks = sampleClocksOf(askedRate, clock);
  const rate = clock / sampleClocks;
  const bothEdges = sampleClocks < 1;
  const stepBytes = (bothEdges ? 2 : 1) * (probes / 8);
  if (probes / 8 / sampleClocks > peakBytesPerClock.encoder) {
    throw new UsageError(
      `the core takes ${counted(peakBytesPerClock.encoder, 'byte')} a clock, too few for ${probes} probes at ${formatHertz(rate)}; take a lower --rate, or --arch skip`,
    );
  }
  if (beatBytes % stepBytes !== 0) {
    throw new UsageError(
      `the probes give ${stepBytes} bytes at a time, so a beat must be a multiple of that; take --data-bytes ${stepBytes}`,
    );
  }
  const sampleWait = Math.ceil(sampleClocks) - 1;
  const view: AnalyserView = {
    ...board,
    ...uartView(board, board.baud),
    core: `${name}_encoder`,
    resetLow,
    probes,
    rate: formatHertz(rate),
    bothEdges,
    sampleWait,
    waitBits: bitsToHold(sampleWait),
    beatBytes,
    beatBits: 8 * beatBytes,
    stepBits: 8 * stepBytes,
    steps: beatBytes / stepBytes,
    ledBits: LED_BITS,
  };
  const top = `${name}_analyser`;
  const flags = `--board ${board.name} --rate ${rate}`;
  const own = boardFiles(core, top, flags, ['sampler', 'uart_transmitter', 'analyser'], view);
  return {
    top,
    sources: { ...sourcesOf(core, view.core), ...own },
    smaller: 'try a smaller --fifo, or a profile with a smaller window',
    ...{ probes, rate, sampleClocks, bitClocks: view.bitClocks, scheme: { profile, packet } },
  };
}
