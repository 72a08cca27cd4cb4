import type { StreamCore, StreamTop } from '../design.js';
import { part } from '../part.js';
import type { Pipeline } from './pipeline.js';

/** Adds the top module to a pipeline's parts. Its template gets the `steps`, and the view. */
export function withTop<View extends { top: Omit<StreamTop, 'latency'> }>(
  template: string,
  { parts, latency, steps }: Pipeline,
  view: View,
): StreamCore {
  return { parts: [...parts, part<object>(template, { ...view, steps })], latency };
}
