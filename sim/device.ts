// One side of a generated core, built for simulation and paired with its model.
import type { Side, StreamTop } from '../gen/design.js';
import { CODE_FIFO } from '../gen/fitted/live/plan.js';
import { type GeneratedCore, sourcesOf } from '../gen/generate.js';
import { schemeTable } from '../model/binomial/scheme.js';
import { binomialScheme, fittedScheme } from '../gen/options.js';
import { renderVerilog } from '../gen/render.js';
import { type KeepRule, keepRule } from '../gen/stream/ports.js';
import { binomialSubject } from './binomial-subject.js';
import { ADAPTER, blockAdapter } from './block/block-records.js';
import { blockSubject } from './block/block-subject.js';
import { type BuildRequest, buildSimulator } from './build.js';
import { fittedSubject } from './fitted/fitted-subject.js';
import { videoSubject } from './fitted/video.js';
import { integerSubject } from './integers/integer-subject.js';
import type { Subject } from './subject.js';

export interface Device {
  module: string;
  side: Side;
  top: StreamTop;
  /** What its input does about an irregular tkeep. */
  keepRule: KeepRule;
  subject: Subject;
  simulator: string;
}

export interface DeviceOptions extends Pick<BuildRequest, 'trace' | 'fast'> {
  /** Takes the block core even where there is a stream core. */
  blockLevel?: boolean;
}

export function subjectOf({ manifest }: GeneratedCore, blockLevel = !manifest.stream): Subject {
  const fitted = fittedScheme(manifest.options);
  const { rowBytes, pictureBytes } = manifest.stream?.encoder ?? {};
  const video = rowBytes && pictureBytes && { rowBytes, pictureBytes };
  if (fitted) return video ? videoSubject(fittedSubject(fitted), video) : fittedSubject(fitted);
  if (!manifest.block) return integerSubject(manifest);
  const table = schemeTable(binomialScheme(manifest.options));
  return blockLevel ? blockSubject(table, manifest.block) : binomialSubject(table);
}

/** The data as the core takes it: with --video, made up to whole pictures. */
export const asTaken = (core: GeneratedCore, data: Uint8Array): Uint8Array =>
  subjectOf(core).wholeData?.(data) ?? data;

/** A device before it is built, with the Verilog that has the stream ports for the driver. */
export interface DevicePlan extends Omit<Device, 'simulator'> {
  verilog: Pick<BuildRequest, 'top' | 'sources'>;
}

function adapted(
  { top: core, sources }: DevicePlan['verilog'],
  top: StreamTop,
  resetLow: boolean,
): DevicePlan['verilog'] {
  const self = 'port_adapter';
  const fifo = top.fifoBytes !== undefined && `u_${CODE_FIFO}`;
  const adapter = renderVerilog(self, { self, core, top, resetLow, fifo });
  return { top: self, sources: { ...sources, [`${self}.v`]: adapter } };
}

export function planDevice(
  core: GeneratedCore,
  side: Side,
  blockLevel = !core.manifest.stream,
): DevicePlan {
  const { name, options, stream, block } = core.manifest;
  const subject = subjectOf(core, blockLevel);
  if (stream && !blockLevel) {
    const module = `${name}_${side}`;
    const own = { top: module, sources: sourcesOf(core, module) };
    const { resetLow = false } = options;
    const verilog = resetLow || stream[side].fifoBytes ? adapted(own, stream[side], resetLow) : own;
    return {
      module,
      side,
      top: stream[side],
      keepRule: keepRule(stream[side].inputBytes, options.anyKeep),
      subject,
      verilog,
    };
  }
  if (!block) throw new Error(`${name} has no block cores`);
  const module = `${name}_block_${side}`;
  const { source, top } = blockAdapter(name, block, side);
  const sources = { ...sourcesOf(core, module), [`${ADAPTER}.v`]: source };
  return { module, side, top, keepRule: 'none', subject, verilog: { top: ADAPTER, sources } };
}

export async function buildDevice(
  core: GeneratedCore,
  side: Side,
  { blockLevel, ...build }: DeviceOptions = {},
): Promise<Device> {
  const { verilog, ...device } = planDevice(core, side, blockLevel);
  return { ...device, simulator: await buildSimulator({ ...build, ...verilog }) };
}
