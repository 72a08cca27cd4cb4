import { posix } from 'node:path';
import type { Part, Stage } from './design.js';

/** A template throws at a key that its view lacks, so one with no value must be there too. */
type Complete<View> = View & Record<keyof View, unknown>;

/** A module made from a template and its view. It takes the template's name unless given another. */
export function part<View extends object>(
  template: string,
  view: Complete<View>,
  module = posix.basename(template),
): Part {
  return { module, template, context: view };
}

export function stage<View extends object>(
  template: string,
  view: Complete<View>,
  latency: number,
  module?: string,
): Stage {
  return { ...part<View>(template, view, module), latency };
}
