import { part } from '../../part.js';
import type { FittedShape, FittedSide } from '../shape.js';

export function fittedDecoder({ dataBytes, codeBytes }: FittedShape): FittedSide {
  const top = { inputBytes: codeBytes, outputBytes: dataBytes };
  return { parts: [part('fitted/unbuilt', { top }, 'decoder')], latency: 0, rate: 'none' };
}
