// The Node side of harness/driver.cpp: whole frames go in and out as files.
import { copyFile, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { execa } from 'execa';
import type { StreamTop } from '../gen/design.js';
import { DataError } from '../model/errors.js';
import { inScratchFolder } from '../tools/folders.js';
import { ToolError } from '../tools/run.js';

/** How the driver treats the core. By default it offers and takes a beat on every clock. */
export interface Traffic {
  seed?: number;
  /** The chance, on each clock, that the source offers nothing. */
  inputStall?: number;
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
  /** m_axis_tuser on the last beat. */
  flagged: boolean;
  firstInputClock: number;
  firstOutputClock: number;
  lastOutputClock: number;
}

/** The core broke a rule of AXI4-Stream, or hung. */
export class ProtocolError extends DataError {
  override name = 'ProtocolError';
}

const DEFAULTS: Required<Traffic> = {
  seed: 1,
  inputStall: 0,
  outputStall: 0,
  holdLastBeat: 0,
  readyAfterValid: false,
  emptyLastBeat: 0,
  isolate: false,
  resets: 0,
  resetChance: 0.005,
};
const BROKEN_RULE_STATUS = 3;

function packFrames(frames: Uint8Array[]): Buffer {
  const length = (frame: Uint8Array): Uint8Array =>
    new Uint8Array(BigUint64Array.of(BigInt(frame.length)).buffer);
  return Buffer.concat(frames.flatMap((frame) => [length(frame), frame]));
}

function unpackFrames(file: Buffer): OutputFrame[] {
  const frames: OutputFrame[] = [];
  for (let at = 0; at < file.length;) {
    const field = (): number => Number(file.readBigUInt64LE((at += 8) - 8));
    const length = field();
    frames.push({
      flagged: field() === 1,
      firstInputClock: field(),
      firstOutputClock: field(),
      lastOutputClock: field(),
      bytes: new Uint8Array(file.buffer, file.byteOffset + at, length),
    });
    at += length;
  }
  return frames;
}

export function driveFrames(
  simulator: string,
  top: Omit<StreamTop, 'latency'>,
  frames: Uint8Array[],
  { traceFile, onProgress, ...options }: DriveOptions = {},
): Promise<OutputFrame[]> {
  const given = Object.entries({ ...top, ...options }).filter(([, value]) => value !== undefined);
  const settings = { ...DEFAULTS, laneBytes: 1, outputLimit: 2 ** 30 };
  const args = [...Object.entries(settings), ...given].map(([key, value]) => `${key}=${+value}`);
  return inScratchFolder(async (cwd) => {
    await writeFile(join(cwd, 'input'), packFrames(frames));
    const files = ['input=input', 'output=output', 'trace=trace'];
    const run = execa(simulator, [...args, ...files], { cwd, reject: false, stdin: 'ignore' });
    for await (const line of run) onProgress?.(Number(line));
    const { exitCode, stderr, failed, shortMessage } = await run;
    if (failed && exitCode !== BROKEN_RULE_STATUS) {
      throw new ToolError('the simulator', stderr || String(shortMessage));
    }
    if (traceFile !== undefined) await copyFile(join(cwd, 'trace'), traceFile);
    if (failed) throw new ProtocolError(stderr);
    return unpackFrames(await readFile(join(cwd, 'output')));
  });
}
