import { posix } from 'node:path';
import type { Part, Stage } from './design.js';

/** A module made from a template and its view. It takes the template's name unless given another. */
export function part<View extends object>(
  template: string,
  view: View,
  module = posix.basename(template),
): Part {
  return { module, template, context: view };
}

export function stage<View extends object>(
  template: string,
  view: View,
  latency: number,
  module?: string,
): Stage {
  return { ...part(template, view, module), latency };
}
