// The rate that `fit` states for the worst data: the datapath's, less what escapes and packets cost.
import type { Side } from '../../gen/design.js';
import { hardwareOf } from '../../gen/fitted/kind.js';
import type { FittedShape } from '../../gen/fitted/shape.js';
import { worstRatio } from '../../model/fitted/frame/code.js';
import {
  PACKET_ALIGNMENT,
  PACKET_CRC_BYTES,
  PACKET_HEADER_BYTES,
} from '../../model/fitted/packets/format.js';

/** A frame's lead and end. */
const FRAME_BYTES = 3;
const PACKET_BYTES = PACKET_HEADER_BYTES + FRAME_BYTES + PACKET_ALIGNMENT - 1 + PACKET_CRC_BYTES;

export function worstBytesPerClock(shape: FittedShape, side: Side, peak: number): number {
  const { code, codeBytes, packet = Infinity } = shape;
  return Math.min(
    peak,
    hardwareOf(code.profile).facts(shape)[side].worstBytes,
    codeBytes / (worstRatio(code) + PACKET_BYTES / packet),
  );
}
