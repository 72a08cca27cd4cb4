// The rate that `fit` states for the worst data: the datapath's, less what escapes and packets cost.
import { worstRatio } from '../../model/fitted/frame/code.js';
import {
  PACKET_ALIGNMENT,
  PACKET_CRC_BYTES,
  PACKET_HEADER_BYTES,
} from '../../model/fitted/packets/format.js';
import type { Side } from '../../gen/design.js';
import { CLOCKS_A_SAMPLE } from '../../gen/fitted/kinds/samples/decoder/sample-reader.js';
import type { FittedShape } from '../../gen/fitted/shape.js';

const CLOCKS_AN_ESCAPE = CLOCKS_A_SAMPLE + 1;
/** A frame's lead and end. */
const FRAME_BYTES = 3;
const PACKET_BYTES = PACKET_HEADER_BYTES + FRAME_BYTES + PACKET_ALIGNMENT - 1 + PACKET_CRC_BYTES;

export function worstBytesPerClock(shape: FittedShape, side: Side, peak: number): number {
  const { code, lanes, beatUnits, codeBytes, packet = Infinity } = shape;
  const parsesEscapes = side === 'decoder' && code.profile.kind === 'samples';
  return Math.min(
    (peak / beatUnits) * (side === 'encoder' ? lanes : 1),
    parsesEscapes ? code.unitBytes / CLOCKS_AN_ESCAPE : Infinity,
    codeBytes / (worstRatio(code) + PACKET_BYTES / packet),
  );
}
