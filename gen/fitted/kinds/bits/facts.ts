import type { KindFacts } from '../../shape.js';
import type { BitsShape } from './datapath.js';
import { predictorMemory } from './predictor/cost.js';

export function bitsFacts({ code, arch, lanes, beatUnits }: BitsShape): KindFacts {
  const { profile, unitBytes } = code;
  const skips = arch === 'skip';
  const variant = skips ? '_skip' : lanes > 1 ? `x${lanes}` : '';
  const blocks = lanes > 1 ? `${lanes} blocks a clock` : 'one block a clock';
  const peakBytes = beatUnits * unitBytes;
  return {
    name: `lean${profile.n}${variant}`,
    encoder: {
      pace: skips
        ? 'one clock for each block that holds a one, and one for a beat that holds none'
        : blocks,
      isSteady: !skips,
      peakBytes,
      worstBytes: lanes * unitBytes,
    },
    decoder: {
      pace: beatUnits > 1 ? 'a codeword a clock, and a beat a clock in a run' : 'a block a clock',
      isSteady: beatUnits === 1,
      peakBytes,
      worstBytes: unitBytes,
    },
    memory: predictorMemory(profile, beatUnits * profile.n),
    warnings: [],
  };
}
