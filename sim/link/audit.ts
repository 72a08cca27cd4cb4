// Holds what came over a live core's link against the packets that the model makes of its source.
import { crc32 } from 'node:zlib';
import { sum } from '../../model/arithmetic.js';
import { CRC_RESIDUE, SEQUENCE_NUMBERS } from '../../model/fitted/packets/format.js';
import type { Device } from '../device.js';
import type { Leg, LinkFrame, LinkRun } from './drive-link.js';

export interface Audit {
  /** The source's packets, and those of them that arrived whole. */
  packets: number;
  arrived: number;
  /** How often one arrived right after some that did not. */
  gaps: number;
  /** The clocks of `overflow`. */
  lost: number;
  /** All that came over the link, and the good packets alone. */
  linkBytes: number;
  goodBytes: number;
  /** The first thing that went wrong, if any did. */
  mismatch?: string;
}

/** The legs from one `rst` to the next. */
interface Epoch {
  lastLeg: number;
  /** By number. A packet that the source began but did not finish is not among them. */
  packets: Uint8Array[];
  isLastOpen: boolean;
  /** All had come out before the reset. */
  isDrained: boolean;
  /** The number after that of the last packet to arrive. */
  next: number;
  arrived: number;
  /** Packets that are the same before a reset and after it, and so may be of either epoch. */
  doubtful: number;
  gaps: number;
}

function epochsOf({ subject }: Device, legs: Leg[]): Epoch[] {
  const epochs: Epoch[] = [];
  let packets: Uint8Array[] = [];
  for (const [at, { bytes, open = false, drains = false, resetClocks }] of legs.entries()) {
    const { frames = [] } = subject.expected('encoder', bytes, open, packets.length);
    for (const frame of frames) packets.push(frame.bytes ?? new Uint8Array(0));
    if (!resetClocks && at < legs.length - 1) continue;
    epochs.push({
      lastLeg: at,
      packets,
      isLastOpen: open,
      isDrained: drains,
      next: 0,
      arrived: 0,
      doubtful: 0,
      gaps: 0,
    });
    packets = [];
  }
  return epochs;
}

/** Its number, if it is a later packet of the epoch. */
function placeIn({ packets, next }: Epoch, { bytes }: LinkFrame): number | undefined {
  const number = (bytes[2] << 8) | bytes[3];
  const first = next + ((number - next) & (SEQUENCE_NUMBERS - 1));
  for (let at = first; at < packets.length; at += SEQUENCE_NUMBERS) {
    if (Buffer.compare(packets[at], bytes) === 0) return at;
  }
  return undefined;
}

function frameFault(
  frames: LinkFrame[],
  epochs: Epoch[],
  crcStart: number,
  lags: boolean,
): string | undefined {
  // With two clocks, packets from before a reset may still come out after it, until a later one has.
  let [oldest, newest] = [0, 0];
  for (const frame of frames) {
    while (epochs[newest].lastLeg < frame.leg) newest++;
    while (oldest < newest && (!lags || epochs[oldest].isDrained)) oldest++;
    const place = `the packet that ends at clock ${frame.clock}`;
    const passes = crc32(frame.bytes, crcStart) === CRC_RESIDUE;
    if (frame.flagged && passes) return `${place} is flagged, but passes its CRC`;
    if (frame.flagged) continue;
    const owners = epochs.slice(oldest, newest + 1).flatMap((epoch) => {
      const at = placeIn(epoch, frame);
      return at === undefined ? [] : [{ epoch, at }];
    });
    if (owners.length === 0)
      return `${place} is not flagged, and is no later packet of the model's`;
    if (owners.length > 1) for (const { epoch } of owners) epoch.doubtful++;
    const [{ epoch, at }] = owners;
    if (at > epoch.next) epoch.gaps++;
    epoch.next = at + 1;
    epoch.arrived++;
    oldest = epochs.indexOf(epoch, oldest);
  }
  return undefined;
}

/** An open leg may end in a packet's midst, and that one may be lost too. */
function countFault(epoch: Epoch, overflows: number): string | undefined {
  const missing = epoch.packets.length - epoch.arrived;
  const least = epoch.isDrained ? missing - epoch.doubtful : 0;
  const most = missing + epoch.doubtful + Number(epoch.isLastOpen);
  if (overflows >= least && overflows <= most) return undefined;
  return `${missing} packets are missing after frame ${epoch.lastLeg}, and overflow counts ${overflows}`;
}

/** `crcStart` is the profile's. The source must end each leg with tlast, or at a packet's edge. */
export function auditLink(device: Device, legs: Leg[], run: LinkRun, crcStart: number): Audit {
  const epochs = epochsOf(device, legs);
  const overflowsOf = ({ lastLeg }: Epoch): number => run.legs[lastLeg].overflows;
  const mismatch =
    frameFault(run.frames, epochs, crcStart, device.top.twoClocks ?? false) ??
    epochs
      .map((epoch) => countFault(epoch, overflowsOf(epoch)))
      .find((fault) => fault !== undefined);
  const bytesOf = (frames: LinkFrame[]): number => sum(frames.map(({ bytes }) => bytes.length));
  return {
    packets: sum(epochs.map(({ packets }) => packets.length)),
    arrived: sum(epochs.map(({ arrived }) => arrived)),
    gaps: sum(epochs.map(({ gaps }) => gaps)),
    lost: sum(epochs.map(overflowsOf)),
    linkBytes: bytesOf(run.frames),
    goodBytes: bytesOf(run.frames.filter(({ flagged }) => !flagged)),
    mismatch,
  };
}
