// What some data asks of a live core's link, by the model alone.
import type { StreamTop } from '../../gen/design.js';
import { type Pace, settledPace, sourceClocks, type Trial } from '../../gen/fitted/live/pace.js';
import { fifoPlan } from '../../gen/fitted/live/plan.js';
import type { GeneratedCore } from '../../gen/generate.js';
import { fittedScheme } from '../../gen/options.js';
import { sum } from '../../model/arithmetic.js';
import { piecesOf } from '../../model/bits/split.js';
import { UsageError } from '../../model/errors.js';
import { fittedCode } from '../../model/fitted/kind.js';
import { PacketEncoder } from '../../model/fitted/packets/encoder.js';
import { PACKET_CRC_BYTES, PACKET_HEADER_BYTES } from '../../model/fitted/packets/format.js';

export interface Load {
  top: Required<Pick<StreamTop, 'fifoBytes' | 'fifoWordBytes'>> & StreamTop;
  pace: Pace;
  packets: number;
  codedBytes: number;
  clocks: number;
  /** It knows nothing of a coder that is slower than its source. */
  estimate: Trial;
}

/** A longer packet is taken in steps, since the FIFO can fill and drain within it. */
const STEP_BYTES = 1024;
/** The words on their way through a FIFO whose link keeps up. */
const PASSING_WORDS = 4;

function openClocks(clock: number, { linkPause }: Pace): number {
  if (!linkPause) return clock;
  const { clocks, every } = linkPause;
  return Math.floor(clock / every) * (every - clocks) + Math.min(clock % every, every - clocks);
}

/** With --video, `data` is whole pictures. */
export function loadOf({ manifest }: GeneratedCore, data: Uint8Array, pace: Pace): Load {
  const { profile, packet } = fittedScheme(manifest.options) ?? {};
  const encoder = manifest.stream?.encoder;
  if (!profile || !packet || !encoder?.overflow) throw new UsageError('the core is not live');
  const top = { fifoBytes: 0, fifoWordBytes: 1, ...encoder };
  const frames = top.pictureBytes ? piecesOf(data, top.pictureBytes) : [data];
  const sizesAt = (bytes: number): number[] => {
    const coder = new PacketEncoder(fittedCode(profile), bytes);
    return frames.flatMap((frame) => [
      ...Array.from(coder.packets(frame), ({ length }) => length),
      ...coder.finish().map(({ length }) => length),
    ]);
  };
  const sizes = sizesAt(packet);
  const steps = packet > STEP_BYTES ? sizesAt(STEP_BYTES) : sizes;
  const scale = sum(sizes) / sum(steps);
  const clocks = sourceClocks(data.length, top.inputBytes, pace);
  // A packet gets its header and CRC only as it leaves the FIFO.
  const stored = 1 - (sizes.length * (PACKET_HEADER_BYTES + PACKET_CRC_BYTES)) / sum(sizes);
  const stepClocks = clocks / steps.length;

  const estimate: Trial = async ({ fifo, linkRate: asked }) => {
    const { linkRate } = settledPace({ ...pace, linkRate: asked }, top);
    const room = fifoPlan({ fifo }, top.fifoWordBytes).depth * top.fifoWordBytes;
    const passing = PASSING_WORDS * top.fifoWordBytes;
    const lost = new Set<number>();
    let [fill, peak] = [0, 0];
    for (const [at, size] of steps.entries()) {
      const open = openClocks((at + 1) * stepClocks, pace) - openClocks(at * stepClocks, pace);
      // A pause within the step piles up its share, though the link may catch up before the end.
      const highest = fill + scale * size - open * Math.min(linkRate, (scale * size) / stepClocks);
      const number = Math.floor((at * sizes.length) / steps.length);
      if (stored * highest + passing > room) lost.add(number);
      peak = Math.max(peak, stored * highest + passing);
      fill = Math.max(0, fill + (lost.has(number) ? 0 : scale * size) - open * linkRate);
    }
    return { fifoPeak: Math.min(room, Math.ceil(peak)), packetsLost: lost.size };
  };
  return { top, pace, packets: sizes.length, codedBytes: sum(sizes), clocks, estimate };
}
