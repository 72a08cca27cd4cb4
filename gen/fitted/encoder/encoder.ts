import { UsageError } from '../../../model/errors.js';
import type { FittedShape, FittedSide } from '../shape.js';

export function fittedEncoder({ arch }: FittedShape): FittedSide {
  throw new UsageError(`there is no ${arch} encoder for a version-2 profile`);
}
