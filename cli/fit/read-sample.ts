// The files that `fit` is given, as bounded excerpts and what they state about themselves.
import type { FitOptions } from '../../choose/fit/options.js';
import { EXCERPTS } from '../../choose/fit/sample.js';
import { sum } from '../../model/arithmetic.js';
import { UsageError } from '../../model/errors.js';
import { flagForBits } from '../../model/fitted/frame/fitting.js';
import { MAX_TAP_DISTANCE } from '../../model/fitted/kinds/bits/profile.js';
import type { Account, InputOptions, Layout } from '../../model/input/reading.js';
import { inputName } from '../../tools/files/file-errors.js';
import {
  type ExcerptPlan,
  type Excerpts,
  readExcerpts,
  tellReading,
} from '../../tools/files/input-file.js';

/** What the files and the flags state. */
export type StatedLayout = Pick<FitOptions, 'kind' | 'samples' | 'channels' | 'rowBits'>;

export interface Sample {
  excerpts: Uint8Array[];
  totalBytes: number;
  /** Says what was read, and how. */
  tell(): void;
  layout: StatedLayout;
}

const describeSamples = ({ samples, channels = 1 }: Layout): string =>
  samples ? `${channels} × ${samples}` : 'no samples';

/** Names two of the files that state different samples, if there are any. */
export function layoutConflict(
  paths: string[],
  readings: (Account & Layout)[],
): string | undefined {
  const stating = readings.filter(({ format }) => format !== 'raw');
  const odd = stating.find((each) => describeSamples(each) !== describeSamples(stating[0]));
  if (!odd) return undefined;
  const [first, second] = [stating[0], odd].map(
    (reading) => `${inputName(paths[readings.indexOf(reading)])} holds ${describeSamples(reading)}`,
  );
  return `${first}, and ${second}`;
}

export function statedLayout(
  readings: Layout[],
  flags: InputOptions,
  hasFlagForBits = false,
): StatedLayout {
  const { samples = flags.samples, channels = flags.channels } =
    readings.find((reading) => reading.samples) ?? {};
  const isTold = (flags.samples ?? flags.channels) !== undefined;
  // A flag for bits overrules what a file says of itself, but not another flag.
  const isBits = !isTold && (flags.as === 'raw' || hasFlagForBits);
  const rowBits = readings.find((each) => (each.rowBits ?? Infinity) <= MAX_TAP_DISTANCE)?.rowBits;
  const isBilevel = !samples && readings.some((reading) => reading.rowBits);
  return isBits || isBilevel ? { kind: 'bits', rowBits } : { samples, channels, rowBits };
}

export function excerptPlan(files: number): ExcerptPlan {
  return { bytes: Math.floor(EXCERPTS.bytes / files), count: Math.ceil(EXCERPTS.count / files) };
}

export async function readSample(
  paths: string[],
  flags: InputOptions & FitOptions,
): Promise<Sample> {
  const plan = excerptPlan(paths.length);
  const readings: Excerpts[] = [];
  for (const path of paths) {
    readings.push(await readExcerpts(path, flags, { ...plan, onDoubt: 'stop' }));
  }
  const conflict = layoutConflict(paths, readings);
  if (conflict) throw new UsageError(`${conflict}; fit a core to each kind of file`);
  return {
    excerpts: readings.flatMap(({ excerpts }) => excerpts),
    totalBytes: sum(readings.map(({ totalBytes }) => totalBytes)),
    layout: statedLayout(readings, flags, flagForBits(flags) !== undefined),
    tell: () => readings.forEach((reading, index) => tellReading(paths[index], reading)),
  };
}
