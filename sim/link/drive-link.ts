// The Node side of harness/link_bench.h.
import type { Device } from '../device.js';
import { type BenchOptions, runBench, type ShapedFrame, unpackRecords } from '../drive.js';

/** The pace of a source and of a link. Clocks are those of `clk`. */
export interface Rates {
  /** The share of clocks that bring a beat. */
  sourceRate?: number;
  /** Bytes a clock, outside its pauses. By default, all that the code bus carries. */
  linkRate?: number;
  /** The link takes nothing for `pauseClocks` of every `pauseEvery` clocks. */
  pauseClocks?: number;
  pauseEvery?: number;
  /** The frequency of m_clk over that of clk. */
  clockRatio?: number;
  /** The chance, on each clock, that either side misses its turn. */
  stall?: number;
}

/** One frame of the source, and how the core is treated meanwhile. */
export interface Leg extends Rates, Pick<ShapedFrame, 'bytes' | 'open' | 'user'> {
  /** The chance of an m_rst, on each clock of m_clk. */
  linkResetChance?: number;
  /** Afterwards the source waits until all is out; then `rst` is high for so many clocks. */
  drains?: boolean;
  resetClocks?: number;
}

export interface LinkOptions extends BenchOptions {
  seed?: number;
  /** An m_rst lasts from one to this many clocks. */
  resetClocks?: number;
  /** All is out when nothing has come for so long. */
  quietClocks?: number;
  /** Notes the FIFO's fill once in so many clocks. */
  sampleClocks?: number;
  stopsAtLoss?: boolean;
}

export interface LinkFrame {
  bytes: Uint8Array;
  flagged: boolean;
  /** The leg during which it ended, and the clock. */
  leg: number;
  clock: number;
}

export interface FillSample {
  clock: number;
  /** Since the sample before: the most bytes in the FIFO, and the packets lost. */
  bytes: number;
  lost: number;
}

export interface LinkRun {
  frames: LinkFrame[];
  /** At each leg's end: the clocks of `overflow` since `rst`, and the leg's most bytes in the FIFO. */
  legs: { overflows: number; fifoPeak: number }[];
  fills: FillSample[];
  linkResets: number;
}

const EVENT = { frame: 0, legEnd: 1, fill: 2, linkReset: 3 };
/** A coder may work this long on a full FIFO in front, and give no code. */
const QUIET_CLOCKS = 20_000;
/** More than any bus carries. */
const UNLIMITED = 1e6;

function packLeg(leg: Leg): Uint8Array[] {
  const {
    bytes,
    open = false,
    user = 0,
    sourceRate = 1,
    linkRate = UNLIMITED,
    clockRatio = 1,
  } = leg;
  const { stall = 0, pauseClocks = 0, pauseEvery = 1, linkResetChance = 0 } = leg;
  const { drains = false, resetClocks = 0 } = leg;
  const header = Float64Array.from(
    [
      ...[bytes.length, open, user, sourceRate, linkRate, clockRatio, stall],
      ...[pauseClocks, pauseEvery, linkResetChance, drains, resetClocks],
    ],
    Number,
  );
  return [new Uint8Array(header.buffer), bytes];
}

/** Throws a ProtocolError if the core breaks a rule of its ports. */
export async function driveLink(
  { simulator, top }: Device,
  legs: Leg[],
  {
    traceFile,
    onProgress,
    quietClocks = QUIET_CLOCKS,
    sampleClocks = 0,
    stopsAtLoss = false,
    ...options
  }: LinkOptions = {},
): Promise<LinkRun> {
  const settings = { ...top, ...options, quietClocks, sampleClocks, stopsAtLoss, link: true };
  const file = await runBench(simulator, legs.flatMap(packLeg), settings, {
    traceFile,
    onProgress,
  });
  const records = unpackRecords(file, ['event', 'leg', 'clock', 'first', 'second']);
  const of = (event: number): typeof records => records.filter((record) => record.event === event);
  const { fifoWordBytes = 0 } = top;
  return {
    frames: of(EVENT.frame).map(({ bytes, leg, clock, first }) => ({
      bytes,
      flagged: first === 1,
      leg,
      clock,
    })),
    legs: of(EVENT.legEnd).map(({ first, second }) => ({
      overflows: first,
      fifoPeak: second * fifoWordBytes,
    })),
    fills: of(EVENT.fill).map(({ clock, first, second }) => ({
      clock,
      bytes: first * fifoWordBytes,
      lost: second,
    })),
    linkResets: of(EVENT.linkReset).length,
  };
}
