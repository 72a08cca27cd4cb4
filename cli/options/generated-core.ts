import type { GeneratedCore } from '../../gen/generate.js';
import type { CoreOptions } from '../../gen/options.js';
import { warn } from '../../tools/terminal/warn.js';
import { type CoreFlags, coreOptions } from './core-options.js';

/** Generates the core that a command's flags describe, and passes its warnings on. */
export async function generatedCore(
  flags: CoreFlags,
  adapt = (options: CoreOptions): CoreOptions => options,
): Promise<GeneratedCore> {
  const { generate } = await import('../../gen/generate.js');
  const core = generate(adapt(await coreOptions(flags)));
  for (const warning of core.warnings) warn(warning);
  return core;
}
