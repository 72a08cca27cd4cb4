import { part } from '../../part.js';
import type { FittedShape, FittedSide } from '../shape.js';

export function fittedEncoder({ dataBytes, codeBytes }: FittedShape): FittedSide {
  const top = { inputBytes: dataBytes, outputBytes: codeBytes };
  return { parts: [part('fitted/unbuilt', { top }, 'encoder')], latency: 0, rate: 'none' };
}
