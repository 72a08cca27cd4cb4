// One side of a version-2 core, built for the checks of encoders and of decoders.
import type { Side } from '../../../gen/design.js';
import { generate } from '../../../gen/generate.js';
import type { CoreOptions } from '../../../gen/options.js';
import type { FittedCode } from '../../../model/fitted/frame/code.js';
import type { FittedProfile } from '../../../model/fitted/frame/profile.js';
import { fittedCode } from '../../../model/fitted/kind.js';
import { buildDevice, type Device } from '../../../sim/device.js';

export type FittedOptions = CoreOptions & { profile: FittedProfile };

export interface BuiltSide {
  options: FittedOptions & { dataBytes: number; codeBytes: number };
  code: FittedCode;
  device: Device;
}

export function sideBuilder(side: Side) {
  return async (given: FittedOptions, build = buildDevice): Promise<BuiltSide> => {
    const core = generate(given);
    const options = core.manifest.options as BuiltSide['options'];
    return { options, code: fittedCode(given.profile), device: await build(core, side) };
  };
}
