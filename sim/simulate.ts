// A round trip: data through a core's encoder, the frame through its decoder, both against the model.
import { type Side, SIDES } from '../gen/design.js';
import type { GeneratedCore } from '../gen/generate.js';
import { sum } from '../model/arithmetic.js';
import { checkLatency, checkRoughBus, compareWithModel } from './compare.js';
import { buildDevice, planDevice, subjectOf } from './device.js';

export interface SimulationOptions {
  /** The chance of a stall on each clock, on the input and on the output. */
  stall?: number;
  seed?: number;
  /** Files to write each side's waveform to. */
  traceFiles?: Record<Side, string>;
  onProgress?: (module: string, fraction: number) => void;
  /** Is given the frames that came out of the encoder. */
  onCode?: (frames: Uint8Array[]) => void;
  /** By default both. */
  sides?: readonly Side[];
  /** Builds the simulator that is slower to compile and faster to run. By default for long data. */
  fast?: boolean;
}

export interface SimulationResult {
  module: string;
  side: Side;
  dataBytes: number;
  codeBytes: number;
  /** From the first input beat to the last output beat. */
  clocks: number;
  /** Uncompressed bytes a clock. */
  bytesPerClock: number;
  /** How fast the simulation itself ran, with its files and the comparison. */
  clocksPerSecond: number;
  /** As the manifest defines it. */
  latency: number | null;
  ok: boolean;
  mismatch: string | null;
}

/** From here on, the faster simulator saves more time than it takes to compile. */
const LONG_RUN_BYTES = 1 << 19;
/** The beats of data that go over a rough bus too, whatever the stalls of the run itself. */
const ROUGH_BEATS = 64;

/** `data` is the encoder's input, as `subjectOf(core)` gives it for a file or a seed. */
export function simulate(
  core: GeneratedCore,
  data: Uint8Array,
  {
    stall = 0,
    seed = 1,
    traceFiles,
    onProgress,
    onCode,
    sides = SIDES,
    ...build
  }: SimulationOptions = {},
): Promise<SimulationResult[]> {
  const subject = subjectOf(core);
  const coded = subject.expected('encoder', data);
  const code = coded.bytes ?? new Uint8Array(0);
  const dataBytes = subject.payloadBytes?.('data', data) ?? data.length;
  const isSerial = core.manifest.options.arch === 'serial';
  const fast = build.fast ?? data.length * (isSerial ? 32 : 1) >= LONG_RUN_BYTES;
  const roughData = data.subarray(0, ROUGH_BEATS * planDevice(core, 'encoder').top.inputBytes);
  // Packets come out of the decoder one by one, and only the model knows where it cuts them.
  const restored = coded.frames
    ? subject.expected('decoder', code)
    : { bytes: data, flagged: false };

  const run = async (side: Side): Promise<SimulationResult> => {
    const device = await buildDevice(core, side, { trace: traceFiles !== undefined, fast });
    const input = side === 'encoder' ? data : code;
    const start = performance.now();
    const { outputs, mismatch } = await compareWithModel(
      device,
      [input],
      {
        seed,
        inputStall: stall,
        outputStall: stall,
        traceFile: traceFiles?.[side],
        onProgress: (taken) => onProgress?.(device.module, taken / input.length),
      },
      [side === 'encoder' ? coded : restored],
    );
    const seconds = (performance.now() - start) / 1000;
    const probe = await checkLatency(device, { seed });
    const rough = await checkRoughBus(device, roughData, { seed });
    const output = outputs.at(-1);
    const clocks = output ? output.lastOutputClock - output.firstInputClock + 1 : 0;
    const frames = side === 'encoder' && output ? outputs.map(({ bytes }) => bytes) : [code];
    if (side === 'encoder') onCode?.(frames);
    const fault = mismatch ?? probe.mismatch ?? rough ?? null;
    return {
      module: device.module,
      side,
      dataBytes,
      codeBytes: sum(frames.map((frame) => subject.payloadBytes?.('code', frame) ?? frame.length)),
      clocks,
      bytesPerClock: clocks > 0 ? dataBytes / clocks : 0,
      clocksPerSecond: Math.round(clocks / seconds),
      latency: probe.latency ?? null,
      ok: fault === null,
      mismatch: fault,
    };
  };
  return Promise.all(sides.map(run));
}
