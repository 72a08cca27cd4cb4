// The rate that `fit` states for the worst data: the datapath's, less what escapes and packets cost.
import type { Side } from '../../gen/design.js';
import { hardwareOf } from '../../gen/fitted/kind.js';
import type { FittedShape } from '../../gen/fitted/shape.js';
import { worstRatio } from '../../model/fitted/frame/code.js';
import { overheadBytes } from './overhead.js';

export function worstBytesPerClock(shape: FittedShape, side: Side, peak: number): number {
  const { code, codeBytes, packet = Infinity } = shape;
  return Math.min(
    peak,
    hardwareOf(code.profile).facts(shape)[side].worstBytes,
    codeBytes / (worstRatio(code) + overheadBytes(code, 'most', true) / packet),
  );
}
