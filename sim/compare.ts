// Holds a device's output against its model.
import type { Device } from './device.js';
import { driveFrames, type DriveOptions, type OutputFrame, ProtocolError } from './drive.js';
import type { Expectation } from './subject.js';

export interface Comparison {
  /** Empty if the core broke a stream rule. */
  outputs: OutputFrame[];
  /** The first thing that went wrong, if any did. */
  mismatch?: string;
}

/** One code byte can stand for several thousand blocks, even in a malformed frame. */
const MOST_BYTES_FOR_A_BYTE = 1 << 17;

function difference(device: Device, expected: Expectation, got: OutputFrame): string | undefined {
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
  if (flagged === got.flagged) return undefined;
  return flagged ? 'it is malformed, and was not flagged' : 'it is well formed, but was flagged';
}

export async function compareWithModel(
  device: Device,
  frames: Uint8Array[],
  options: DriveOptions = {},
  expected: Expectation[] = frames.map((frame) => device.subject.expected(device.side, frame)),
): Promise<Comparison> {
  const outputLimit = expected.reduce(
    (limit, { bytes }, index) =>
      Math.max(limit, 2 * (bytes?.length ?? frames[index].length * MOST_BYTES_FOR_A_BYTE)),
    MOST_BYTES_FOR_A_BYTE,
  );
  let outputs: OutputFrame[];
  try {
    outputs = await driveFrames(device.simulator, device.top, frames, { outputLimit, ...options });
  } catch (error) {
    if (error instanceof ProtocolError) return { outputs: [], mismatch: error.message };
    throw error;
  }
  for (const [index, output] of outputs.entries()) {
    const found = difference(device, expected[index], output);
    if (found) return { outputs, mismatch: `frame ${index}: ${found}` };
  }
  return { outputs };
}

/** Measures the latency that the manifest states, and says so if the two differ. */
export async function checkLatency(
  device: Device,
  options: DriveOptions = {},
): Promise<{ latency?: number; mismatch?: string }> {
  const { subject, side, top } = device;
  const data = subject.latencyProbe ?? new Uint8Array(0);
  const input = side === 'encoder' ? data : (subject.expected('encoder', data).bytes ?? data);
  const { outputs, mismatch } = await compareWithModel(device, [input], options);
  if (mismatch) return { mismatch: `the latency probe, ${mismatch}` };
  const latency = outputs[0].firstOutputClock - outputs[0].firstInputClock;
  if (latency === top.latency) return { latency };
  return { latency, mismatch: `the latency is ${latency}, and the manifest says ${top.latency}` };
}
