// The Node side of harness/link_bench.h.
import type { Pace } from '../../gen/fitted/live/pace.js';
import type { Device } from '../device.js';
import { type BenchOptions, runBench, type ShapedFrame, unpackRecords } from '../drive.js';

/** One frame of the source, and how the core is treated meanwhile. */
export interface Leg extends Pace, Pick<ShapedFrame, 'bytes' | 'open' | 'user'> {
  /** The chance, on each clock, that either side misses its turn. */
  stall?: number;
  /** The chance of an m_rst, on each clock of m_clk. */
  linkResetChance?: number;
  /** Afterwards the source waits so long, and then until all is out; then `rst` is high so long. */
  waitClocks?: number;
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

export interface LegEnd {
  /** The clocks of `overflow` since `rst`. */
  overflows: number;
  /** The leg's most bytes in the FIFO, and the clocks from its first beat to its last. */
  fifoPeak: number;
  clocks: number;
}

export interface LinkRun {
  frames: LinkFrame[];
  legs: LegEnd[];
  fills: FillSample[];
}

const EVENT = { frame: 0, sourceEnd: 1, legEnd: 2, fill: 3 };
/** A coder may work this long on a full FIFO in front, and give no code. */
const QUIET_CLOCKS = 20_000;
/** More than any bus carries. */
const UNLIMITED = 1e6;

/** The fields of LegHeader, in its order, and their defaults. */
const HEADER = {
  length: 0,
  open: false,
  user: 0,
  sourceRate: 1,
  linkRate: UNLIMITED,
  clockRatio: 1,
  stall: 0,
  pauseClocks: 0,
  pauseEvery: 1,
  linkResetChance: 0,
  waitClocks: 0,
  drains: false,
  resetClocks: 0,
};

function packLeg({ bytes, linkPause, ...leg }: Leg): Uint8Array[] {
  const pauses = { pauseClocks: linkPause?.clocks, pauseEvery: linkPause?.every };
  const given: Record<string, unknown> = { ...leg, ...pauses, length: bytes.length };
  const header = Float64Array.from(Object.entries(HEADER), ([key, usual]) =>
    Number(given[key] ?? usual),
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
  const spans = of(EVENT.sourceEnd).map(({ first, second }) => second - first + 1);
  return {
    frames: of(EVENT.frame).map(({ bytes, leg, clock, first }) => ({
      bytes,
      flagged: first === 1,
      leg,
      clock,
    })),
    legs: of(EVENT.legEnd).map(({ leg, first, second }) => ({
      clocks: spans[leg],
      overflows: first,
      fifoPeak: second * fifoWordBytes,
    })),
    fills: of(EVENT.fill).map(({ clock, first, second }) => ({
      clock,
      bytes: first * fifoWordBytes,
      lost: second,
    })),
  };
}
