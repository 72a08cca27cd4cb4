// Holds a device's output against its model.
import type { Device } from './device.js';
import {
  driveFrames,
  type DriveOptions,
  type InputFrame,
  type OutputFrame,
  ProtocolError,
  shaped,
  type Traffic,
} from './drive.js';
import type { Expectation, ExpectedFrame } from './subject.js';

export interface Comparison {
  /** Of all the input frames, in order. Empty if the core broke a stream rule. */
  outputs: OutputFrame[];
  /** The first thing that went wrong, if any did. */
  mismatch?: string;
}

/** One code byte can stand for several thousand blocks, even in a malformed frame. */
const MOST_BYTES_FOR_A_BYTE = 1 << 17;

function difference(device: Device, expected: ExpectedFrame, got: OutputFrame): string | undefined {
  const { bytes, flagged } = expected;
  if (bytes && Buffer.compare(bytes, got.bytes) !== 0) {
    const at = bytes.findIndex((byte, index) => byte !== got.bytes[index]);
    if (at < 0 || at === got.bytes.length) {
      return `${got.bytes.length} bytes came out, and the model has ${bytes.length}`;
    }
    const bit = Math.clz32(bytes[at] ^ got.bytes[at]) - 24;
    const wanted = (bytes[at] >> (7 - bit)) & 1;
    const place = device.subject.locate(device.side, bytes, 8 * at + bit);
    return `${place} is ${1 - wanted}, and the model has ${wanted}`;
  }
  if ((expected.firstUser ?? got.firstUser) !== got.firstUser) {
    return `its first beat has tuser ${got.firstUser}, and the model has ${expected.firstUser}`;
  }
  if (flagged === got.flagged) return undefined;
  return flagged ? 'it is malformed, and was not flagged' : 'it is well formed, but was flagged';
}

/** The model knows nothing of tkeep: it takes a frame's kept bytes as the data. */
export function expectationOf(
  { subject, side }: Device,
  frame: InputFrame,
  framesBefore = 0,
): Expectation {
  const { bytes, open } = shaped(frame);
  return subject.expected(side, bytes, open, framesBefore);
}

export function expectationsOf(device: Device, frames: InputFrame[]): Expectation[] {
  return frames.map((frame) => expectationOf(device, frame));
}

/** Packets are numbered from the last reset, and only the run itself shows when that was. */
function renumbered(
  device: Device,
  frames: InputFrame[],
  expected: Expectation[],
  outputs: OutputFrame[],
): Expectation[] {
  const before = new Map(
    outputs.toReversed().map(({ input, framesBefore }) => [input, framesBefore]),
  );
  return expected.map((given, input) =>
    device.side === 'encoder' && given.frames && given.bytes && before.get(input)
      ? expectationOf(device, frames[input], before.get(input))
      : given,
  );
}

export async function compareWithModel(
  device: Device,
  frames: InputFrame[],
  options: DriveOptions = {},
  expected: Expectation[] = expectationsOf(device, frames),
): Promise<Comparison> {
  const inputs = frames.map((frame, index) => ({
    ...shaped(frame),
    outputs: expected[index].frames?.length,
  }));
  const outputLimit = expected.reduce(
    (limit, { bytes }, index) =>
      Math.max(limit, 2 * (bytes?.length ?? inputs[index].bytes.length * MOST_BYTES_FOR_A_BYTE)),
    MOST_BYTES_FOR_A_BYTE,
  );
  let outputs: OutputFrame[];
  try {
    outputs = await driveFrames(device.simulator, device.top, inputs, { outputLimit, ...options });
  } catch (error) {
    if (error instanceof ProtocolError) return { outputs: [], mismatch: error.message };
    throw error;
  }
  const wanted = renumbered(device, frames, expected, outputs).flatMap(
    ({ frames, ...only }, input) =>
      (frames ?? [only]).map((frame, index) => ({
        frame,
        place: frames ? `frame ${input}, output ${index}` : `frame ${input}`,
      })),
  );
  for (const [index, { frame, place }] of wanted.entries()) {
    const found = difference(device, frame, outputs[index]);
    if (found) return { outputs, mismatch: `${place}: ${found}` };
  }
  return { outputs };
}

/** What a side takes in, on the way of `data` through both. */
function inputFor({ subject, side }: Device, data: Uint8Array): Uint8Array {
  return side === 'encoder' ? data : (subject.expected('encoder', data).bytes ?? data);
}

const ROUGH_BUS: Traffic = {
  inputStall: 0.5,
  emptyBeat: 0.5,
  emptyLastBeat: 0.5,
  outputStall: 0.3,
  resets: 3,
  resetChance: 0.02,
  resetClocks: 3,
};

/** Sends a little data a few times over a bus with empty beats, stalls and resets. */
export async function checkRoughBus(
  device: Device,
  data: Uint8Array,
  options: DriveOptions = {},
): Promise<string | undefined> {
  const input = inputFor(device, data);
  const { mismatch } = await compareWithModel(device, [input, input, input], {
    ...ROUGH_BUS,
    scatter: device.keepRule === 'pack' ? 0.5 : 0,
    ...options,
  });
  return mismatch && `with empty beats and resets, ${mismatch}`;
}

/** Measures the latency that the manifest states, and says so if the two differ. */
export async function checkLatency(
  device: Device,
  options: DriveOptions = {},
): Promise<{ latency?: number; mismatch?: string }> {
  const { subject, top } = device;
  if (subject.wholeData) return {};
  const input = inputFor(device, subject.latencyProbe ?? new Uint8Array(0));
  const { outputs, mismatch } = await compareWithModel(device, [input], options);
  if (mismatch) return { mismatch: `the latency probe, ${mismatch}` };
  const latency = outputs[0].firstOutputClock - outputs[0].firstInputClock;
  if (latency === top.latency) return { latency };
  return { latency, mismatch: `the latency is ${latency}, and the manifest says ${top.latency}` };
}
