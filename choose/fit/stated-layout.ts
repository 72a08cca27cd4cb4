// What the files and the flags state about the data, taken together.
import { MAX_TAP_DISTANCE } from '../../model/fitted/kinds/bits/profile.js';
import type { InputOptions, Layout } from '../../model/input/reading.js';
import type { FitOptions } from './options.js';

export type StatedLayout = Pick<
  FitOptions,
  'kind' | 'samples' | 'channels' | 'rowBits' | 'probes' | 'width' | 'pixels'
>;

export function statedLayout(
  readings: Layout[],
  flags: InputOptions,
  hasFlagForBits = false,
): StatedLayout {
  const { samples = flags.samples, channels = flags.channels } =
    readings.find((reading) => reading.samples) ?? {};
  const { width = flags.width, pixels = flags.pixels } = readings.find((each) => each.width) ?? {};
  const isTold = (flags.samples ?? flags.channels ?? flags.width ?? flags.pixels) !== undefined;
  // A flag for bits overrules what a file says of itself, but not another flag.
  const isBits = !isTold && (flags.as === 'raw' || hasFlagForBits);
  const rowBits = readings.find((each) => (each.rowBits ?? Infinity) <= MAX_TAP_DISTANCE)?.rowBits;
  const isBilevel = !samples && readings.some((reading) => reading.rowBits);
  const probes = Math.max(0, ...readings.map((reading) => reading.probes ?? 0));
  const shape = { rowBits, ...(probes > 0 && !isTold && { probes }) };
  const picture = (width ?? pixels) !== undefined && { width, pixels };
  return isBits || isBilevel
    ? { kind: 'bits', ...shape }
    : { samples, channels, ...shape, ...picture };
}
