// The Node side of harness/driver.cpp: whole frames go in and out as files.
import { copyFile, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { execa } from 'execa';
import type { StreamTop } from '../gen/design.js';
import { sum } from '../model/arithmetic.js';
import { DataError } from '../model/errors.js';
import { inScratchFolder } from '../tools/folders.js';
import { ToolError } from '../tools/run.js';

/** How the driver treats the core. By default it offers and takes a beat on every clock. */
export interface Traffic {
  seed?: number;
  /** The chance, on each clock, that the source offers nothing. */
  inputStall?: number;
  /** The chance that it fills such a clock with an empty beat. */
  emptyBeat?: number;
  /** The chance that a beat's bytes lie in random lanes, for a core made with `anyKeep`. */
  scatter?: number;
  /** The chance, on each clock, that the sink is not ready. */
  outputStall?: number;
  /** Stalls every last beat for this many clocks. */
  holdLastBeat?: number;
  /** The sink raises tready only once it sees tvalid. */
  readyAfterValid?: boolean;
  /** The chance that a frame of whole beats ends with one more, empty beat. */
  emptyLastBeat?: number;
  /** Sends a frame only when the one before has come out. */
  isolate?: boolean;
  /** Resets the core up to this many times, each clock with `resetChance`, and resumes. */
  resets?: number;
  resetChance?: number;
  /** A reset lasts from one to this many clocks. The source leaves it after the first. */
  resetClocks?: number;
}

/** A frame that is sent in a way of its own. */
export interface ShapedFrame {
  bytes: Uint8Array;
  /** The tkeep of each beat. Its ones must number the bytes, which fill those lanes in order. */
  keeps?: number[];
  /** No beat has tlast. Unless `keeps` says otherwise, the bytes should be whole beats. */
  open?: boolean;
  /** s_axis_tuser on its first beat, for a core that has one. */
  user?: number;
  /**
   * The output frames to wait for, which may end before the input does. Without it, one that may
   * not. A run's last frame may have 'any': those that come until the core is quiet.
   */
  outputs?: number | 'any';
}

export type InputFrame = Uint8Array | ShapedFrame;

export function shaped(frame: InputFrame): ShapedFrame {
  return frame instanceof Uint8Array ? { bytes: frame } : frame;
}

export interface DriveOptions extends Traffic {
  /** An output frame longer than this counts as endless. */
  outputLimit?: number;
  /** Where to put the waveform, for a simulator built with `trace`. */
  traceFile?: string;
  onProgress?: (inputBytesTaken: number) => void;
}

export interface OutputFrame {
  bytes: Uint8Array;
  /** The top bit of m_axis_tuser on the last beat, and all of it on the first. */
  flagged: boolean;
  firstUser: number;
  /** Which input frame gave it. */
  input: number;
  /** The frames that came out between the last reset and this one. */
  framesBefore: number;
  firstInputClock: number;
  firstOutputClock: number;
  lastOutputClock: number;
  /** The clocks on which a beat of its input frame, other than the first, found s_axis_tready low. */
  inputWaits: number;
}

/** The core broke a rule of AXI4-Stream, or hung. */
export class ProtocolError extends DataError {
  override name = 'ProtocolError';
}

const DEFAULTS: Required<Traffic> = {
  seed: 1,
  inputStall: 0,
  emptyBeat: 0.25,
  scatter: 0,
  outputStall: 0,
  holdLastBeat: 0,
  readyAfterValid: false,
  emptyLastBeat: 0,
  isolate: false,
  resets: 0,
  resetChance: 0.005,
  resetClocks: 1,
};
const BROKEN_RULE_STATUS = 3;

function packFrame(frame: ShapedFrame): Uint8Array[] {
  const { bytes, keeps = [], open = false, user = 0, outputs } = frame;
  const kept = sum(keeps.map((keep) => keep.toString(2).replaceAll('0', '').length));
  if (keeps.length > 0 && kept !== bytes.length) {
    throw new RangeError(`tkeep marks ${kept} bytes of a frame of ${bytes.length}`);
  }
  const count = outputs === 'any' ? -1 : (outputs ?? 1);
  const header = [bytes.length, keeps.length, open, count, outputs !== undefined, user];
  const fields = BigUint64Array.from([...header, ...keeps], (field) => BigInt(field));
  return [new Uint8Array(fields.buffer), bytes];
}

/** The records of an output file: each has these numbers, in this order, and some bytes. */
export function unpackRecords<Field extends string>(
  file: Buffer,
  fields: readonly Field[],
): (Record<Field, number> & { bytes: Uint8Array })[] {
  const records = [];
  for (let at = 0; at < file.length;) {
    const next = (): number => Number(file.readBigUInt64LE((at += 8) - 8));
    const length = next();
    const numbers = Object.fromEntries(fields.map((field) => [field, next()])) as Record<
      Field,
      number
    >;
    records.push({ ...numbers, bytes: new Uint8Array(file.buffer, file.byteOffset + at, length) });
    at += length;
  }
  return records;
}

export type BenchOptions = Pick<DriveOptions, 'traceFile' | 'onProgress'>;

/** Runs a simulator on an input file, and returns its output file. `settings` are its arguments. */
export function runBench(
  simulator: string,
  input: Uint8Array[],
  settings: object,
  { traceFile, onProgress }: BenchOptions,
): Promise<Buffer> {
  const given = Object.entries(settings).filter(([, value]) => value !== undefined);
  const usual = {
    ...DEFAULTS,
    laneBytes: 1,
    inputUserBits: 0,
    outputUserBits: 1,
    rowBytes: 0,
    pictureBytes: 0,
    outputLimit: 2 ** 30,
    link: false,
  };
  const args = [...Object.entries(usual), ...given].map(([key, value]) => `${key}=${+value}`);
  return inScratchFolder(async (cwd) => {
    await writeFile(join(cwd, 'input'), Buffer.concat(input));
    const files = ['input=input', 'output=output', 'trace=trace'];
    const run = execa(simulator, [...args, ...files], { cwd, reject: false, stdin: 'ignore' });
    for await (const line of run) onProgress?.(Number(line));
    const { exitCode, stderr, failed, shortMessage } = await run;
    if (failed && exitCode !== BROKEN_RULE_STATUS) {
      throw new ToolError('the simulator', stderr || String(shortMessage));
    }
    if (traceFile !== undefined) await copyFile(join(cwd, 'trace'), traceFile);
    if (failed) throw new ProtocolError(stderr);
    return readFile(join(cwd, 'output'));
  });
}

const FRAME_FIELDS = [
  'flagged',
  'firstUser',
  'input',
  'framesBefore',
  'firstInputClock',
  'firstOutputClock',
  'lastOutputClock',
  'inputWaits',
] as const;

export async function driveFrames(
  simulator: string,
  top: Omit<StreamTop, 'latency'>,
  frames: InputFrame[],
  { traceFile, onProgress, ...options }: DriveOptions = {},
): Promise<OutputFrame[]> {
  const input = frames.map(shaped).flatMap(packFrame);
  const file = await runBench(simulator, input, { ...top, ...options }, { traceFile, onProgress });
  return unpackRecords(file, FRAME_FIELDS).map((frame) => ({
    ...frame,
    flagged: frame.flagged === 1,
  }));
}
