import { UsageError } from '../../../model/errors.js';
import type { FittedShape, FittedSide } from '../shape.js';

export function fittedDecoder({ arch }: FittedShape): FittedSide {
  throw new UsageError(`there is no ${arch} decoder for a version-2 profile`);
}
