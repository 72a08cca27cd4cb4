// The three architectures for bits: a block a clock, several lanes, or skipping.
import { UsageError } from '../../../../model/errors.js';
import type { BitsProfile } from '../../../../model/fitted/kinds/bits/profile.js';
import { type CoreOptions, MAX_BUS_BYTES } from '../../../options.js';
import { busBytes, powerOfTwoFrom } from '../../../stream/stream.js';
import { checkArchitecture, nearest, requireChoice, withLanes } from '../../checks.js';
import type { Datapath, FittedShape } from '../../shape.js';

const LANES = [1, 2, 4, 8];
const SKIP_BUSES = [8, 16, 32];

export type BitsShape = FittedShape<BitsProfile>;

export function bitsDatapath(unitBytes: number, options: CoreOptions): Datapath {
  const { lanes = 1 } = options;
  if (checkArchitecture(options) === 'parallel') {
    const choices = LANES.filter((count) => count * unitBytes <= MAX_BUS_BYTES);
    return withLanes(requireChoice('--lanes', lanes, choices, 'for a profile'), unitBytes, options);
  }
  if (lanes !== 1) {
    throw new UsageError(
      `--arch skip has one lane; the nearest that works is --arch parallel --lanes ${nearest(lanes, LANES)}, whose decoder skips, or no --lanes`,
    );
  }
  const dataBytes = requireChoice(
    '--data-bytes',
    options.dataBytes ?? 8,
    SKIP_BUSES,
    'with --arch skip',
  );
  const codeBytes = busBytes(options, 'codeBytes', powerOfTwoFrom(unitBytes));
  return { arch: 'skip', lanes, dataBytes, codeBytes, beatUnits: dataBytes / unitBytes };
}
