// The rate that `fit` states for the worst data: the datapath's, less what escapes and packets cost.
import type { Side } from '../../gen/design.js';
import { mostSlotBits } from '../../gen/fitted/encoder.js';
import { hardwareOf } from '../../gen/fitted/kind.js';
import type { FittedShape, SideFacts } from '../../gen/fitted/shape.js';
import { worstRatio } from '../../model/fitted/frame/code.js';
import { overheadBytes } from './overhead.js';

/** What a decoder takes to check one packet and find the next. */
const PACKET_CLOCKS = 6;

/**
 * An encoder's clock that gives several words of code stalls it, and one that gives none wins nothing
 * back. So at worst the code comes in as few clocks as it can. Returns the others, for each byte.
 */
function idleClocks(shape: FittedShape, { isSteady, worstBytes }: SideFacts): number {
  const slotBytes = isSteady ? mostSlotBits(shape) / 8 : 0;
  if (slotBytes <= shape.codeBytes) return 0;
  return Math.max(0, 1 / worstBytes - worstRatio(shape.code) / slotBytes);
}

export function worstBytesPerClock(shape: FittedShape, side: Side, peak: number): number {
  const { code, codeBytes, packet = Infinity } = shape;
  const facts = hardwareOf(code.profile).facts(shape)[side];
  const ownClocks = 1 / Math.min(peak, facts.worstBytes);
  const busClocks = (worstRatio(code) + overheadBytes(code, 'most', true) / packet) / codeBytes;
  return side === 'encoder'
    ? 1 / Math.max(ownClocks, busClocks + idleClocks(shape, facts))
    : 1 / (Math.max(ownClocks, busClocks) + PACKET_CLOCKS / packet);
}
