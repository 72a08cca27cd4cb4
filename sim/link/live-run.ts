// Data through a live encoder, between a source and a link of given rates.
import { type Outcome, type Pace, settledPace } from '../../gen/fitted/live/pace.js';
import { sourceClocks, type Trial } from '../../gen/fitted/live/pace.js';
import { generate, type GeneratedCore } from '../../gen/generate.js';
import { fittedScheme } from '../../gen/options.js';
import { UsageError } from '../../model/errors.js';
import { crcStart } from '../../model/fitted/packets/format.js';
import { grouped } from '../../model/wording.js';
import { buildDevice, type Device, planDevice } from '../device.js';
import { ProtocolError } from '../drive.js';
import { auditLink } from './audit.js';
import { driveLink, type FillSample, type Leg, type LinkOptions } from './drive-link.js';

export interface LiveRun extends Outcome {
  /** All that came over the link, cut packets too. */
  frames: Uint8Array[];
  /** From the source's first beat to its last. */
  clocks: number;
  fills: FillSample[];
  mismatch?: string;
}

export interface LiveOptions extends Pick<LinkOptions, 'seed' | 'traceFile' | 'onProgress'> {
  pace?: Pace;
  stall?: number;
}

const FILL_SAMPLES = 600;
const MOST_CLOCKS = 2 ** 32;
/** From here on, the faster simulator saves more time than it takes to compile. */
const LONG_RUN_CLOCKS = 1 << 18;
/** A coder may work this long on what the source has brought. */
const BACKLOG_CLOCKS = 20_000;

/** Whether a simulation calls for the faster build. Refuses one that would take hours. */
export function isLongRun(core: GeneratedCore, bytes: number, pace: Pace = {}): boolean {
  const clocks = sourceClocks(bytes, planDevice(core, 'encoder').top.inputBytes, pace);
  if (clocks <= MOST_CLOCKS) return clocks >= LONG_RUN_CLOCKS;
  throw new UsageError(
    `at this --source-rate the data takes ${grouped(clocks)} clocks, and the limit is ${grouped(MOST_CLOCKS)}; multiply it and --link-rate by the same factor`,
  );
}

function legOf({ top }: Device, bytes: Uint8Array, { pace = {}, stall }: LiveOptions): Leg {
  return { ...settledPace(pace, top), bytes, stall, waitClocks: BACKLOG_CLOCKS };
}

/** `legs` are audited as one run, and the last must drain. */
async function audited(
  core: GeneratedCore,
  device: Device,
  legs: Leg[],
  options: LinkOptions,
): Promise<LiveRun> {
  const scheme = fittedScheme(core.manifest.options);
  if (!scheme) throw new Error(`${device.module} is not live`);
  try {
    const run = await driveLink(device, legs, options);
    const { mismatch, lost } = auditLink(device, legs, run, crcStart(scheme.profile));
    const [{ fifoPeak, clocks }] = run.legs;
    const frames = run.frames.map(({ bytes }) => bytes);
    return { frames, clocks, fifoPeak, packetsLost: lost, fills: run.fills, mismatch };
  } catch (error) {
    if (!(error instanceof ProtocolError)) throw error;
    return {
      frames: [],
      clocks: 0,
      fifoPeak: 0,
      packetsLost: 0,
      fills: [],
      mismatch: error.message,
    };
  }
}

export function runLive(
  core: GeneratedCore,
  device: Device,
  data: Uint8Array,
  options: LiveOptions,
): Promise<LiveRun> {
  const { seed, traceFile, onProgress, pace = {} } = options;
  const clocks = sourceClocks(data.length, device.top.inputBytes, pace);
  const sampleClocks = Math.ceil(clocks / FILL_SAMPLES);
  const leg = { ...legOf(device, data, options), drains: true };
  return audited(core, device, [leg], { seed, traceFile, onProgress, sampleClocks });
}

/** Sends a little data a few times, amid stalls and resets, to a link that is far too slow. */
export async function checkRoughLink(
  core: GeneratedCore,
  device: Device,
  bytes: Uint8Array,
  seed: number,
): Promise<string | undefined> {
  const rough = { bytes, stall: 0.3, linkRate: 0.05, clockRatio: 0.7, linkResetChance: 0.005 };
  const legs = [rough, { ...rough, resetClocks: 3 }, rough, { ...rough, drains: true }];
  const { mismatch } = await audited(core, device, legs, { seed });
  return mismatch && `with a slow link and resets, ${mismatch}`;
}

/** Trials in simulation. Each other FIFO takes a build. */
export function simulatedTrial(core: GeneratedCore, data: Uint8Array, options: LiveOptions): Trial {
  const fast = isLongRun(core, data.length, options.pace);
  const devices = new Map<number, Promise<Device>>();
  const build = (fifo: number): Promise<Device> => {
    const isOwn = fifo === core.manifest.stream?.encoder.fifoBytes;
    const resized = isOwn ? core : generate({ ...core.manifest.options, fifo });
    return buildDevice(resized, 'encoder', { fast });
  };
  return async ({ fifo, linkRate, stopsAtLoss }) => {
    const built = devices.get(fifo) ?? build(fifo);
    devices.set(fifo, built);
    const device = await built;
    const leg = legOf(device, data, { ...options, pace: { ...options.pace, linkRate } });
    const { legs } = await driveLink(device, [leg], { seed: options.seed, stopsAtLoss });
    return { fifoPeak: legs[0].fifoPeak, packetsLost: legs[0].overflows };
  };
}
