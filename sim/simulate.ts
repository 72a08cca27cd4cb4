// A round trip: data through a core's encoder, the frame through its decoder, both against the model.
import { type Side, SIDES } from '../gen/design.js';
import type { Pace } from '../gen/fitted/live/pace.js';
import type { GeneratedCore } from '../gen/generate.js';
import { sum } from '../model/arithmetic.js';
import { checkLatency, checkRoughBus, compareWithModel } from './compare.js';
import { buildDevice, type Device, planDevice, subjectOf } from './device.js';
import type { DriveOptions } from './drive.js';
import { checkRoughLink, isLongRun, type LiveRun, runLive } from './link/live-run.js';

export interface SimulationOptions {
  /** The chance of a stall on each clock, on the input and on the output. */
  stall?: number;
  seed?: number;
  /** Files to write each side's waveform to. */
  traceFiles?: Record<Side, string>;
  onProgress?: (module: string, fraction: number) => void;
  /** Is given the frames that came out of the encoder. */
  onCode?: (frames: Uint8Array[]) => void;
  /** For a live encoder: its source and link, and who is told how it fared. */
  pace?: Pace;
  onLive?: (run: LiveRun) => void;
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
  /** From the first input beat to the last output beat; for a live encoder, to the last input beat. */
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

/** The data's way through one side. `frames` are those of its code. */
interface Pass {
  frames: Uint8Array[];
  clocks: number;
  mismatch?: string;
}

/** From here on, the faster simulator saves more time than it takes to compile. */
const LONG_RUN_BYTES = 1 << 19;
/** The beats of data that go over a rough bus too, whatever the stalls of the run itself. */
const ROUGH_BEATS = 64;

/** `data` is the encoder's input, as `subjectOf(core)` gives it for a file or a seed. */
export function simulate(
  core: GeneratedCore,
  given: Uint8Array,
  {
    stall = 0,
    seed = 1,
    traceFiles,
    onProgress,
    onCode,
    pace,
    onLive,
    sides = SIDES,
    ...build
  }: SimulationOptions = {},
): Promise<SimulationResult[]> {
  const subject = subjectOf(core);
  const whole = (bytes: Uint8Array): Uint8Array => subject.wholeData?.(bytes) ?? bytes;
  const data = whole(given);
  const coded = subject.expected('encoder', data);
  const code = coded.bytes ?? new Uint8Array(0);
  const dataBytes = subject.payloadBytes?.('data', data) ?? data.length;
  const isSerial = core.manifest.options.arch === 'serial';
  const fast = build.fast ?? data.length * (isSerial ? 32 : 1) >= LONG_RUN_BYTES;
  const roughData = whole(
    data.subarray(0, ROUGH_BEATS * planDevice(core, 'encoder').top.inputBytes),
  );
  // Packets go into the decoder as one stream, and pictures each as a frame.
  const pictures = core.manifest.options.packet ? undefined : coded.frames;
  const codes = pictures?.map(({ bytes = code }) => bytes) ?? [code];
  // Packets and rows come out of it one by one, and only the model knows where it cuts them.
  const restored = coded.frames
    ? codes.map((each) => subject.expected('decoder', each))
    : [{ bytes: data, flagged: false }];

  const benchOptions = ({ module, side }: Device, input: Uint8Array): DriveOptions => ({
    seed,
    traceFile: traceFiles?.[side],
    onProgress: (taken) => onProgress?.(module, taken / input.length),
  });

  const passFrames = async (device: Device): Promise<Pass> => {
    const isEncoder = device.side === 'encoder';
    const input = isEncoder ? data : code;
    const options = { ...benchOptions(device, input), inputStall: stall, outputStall: stall };
    const [inputs, expected] = isEncoder ? [[data], [coded]] : [codes, restored];
    const { outputs, mismatch } = await compareWithModel(device, inputs, options, expected);
    const output = outputs.at(-1);
    const clocks = output ? output.lastOutputClock - outputs[0].firstInputClock + 1 : 0;
    const frames = isEncoder && output ? outputs.map(({ bytes }) => bytes) : [code];
    if (isEncoder) onCode?.(frames);
    return { frames, clocks, mismatch };
  };

  const passLive = async (device: Device): Promise<Pass> => {
    const live = await runLive(core, device, data, { ...benchOptions(device, data), pace, stall });
    onCode?.(live.frames);
    onLive?.(live);
    // Lost packets make the code no smaller.
    return { ...live, frames: [code] };
  };

  const run = async (side: Side): Promise<SimulationResult> => {
    const isLive = side === 'encoder' && core.manifest.options.live;
    const device = await buildDevice(core, side, {
      trace: traceFiles !== undefined,
      fast: isLive ? isLongRun(core, data.length, pace) : fast,
    });
    const start = performance.now();
    const { frames, clocks, mismatch } = await (isLive ? passLive : passFrames)(device);
    const seconds = (performance.now() - start) / 1000;
    const probe = await checkLatency(device, { seed });
    const rough = isLive
      ? await checkRoughLink(core, device, roughData, seed)
      : await checkRoughBus(device, roughData, { seed });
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
