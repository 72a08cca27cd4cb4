// The files that `fit` is given, as bounded excerpts and what they state about themselves.
import { flagForBits, type FitOptions } from '../../gen/fit/options.js';
import { EXCERPTS } from '../../gen/fit/sample.js';
import { sum } from '../../model/arithmetic.js';
import { UsageError } from '../../model/errors.js';
import { MAX_TAP_DISTANCE } from '../../model/fitted/profile.js';
import type { InputOptions } from '../../model/input/reading.js';
import { inputName } from '../../tools/files/file-errors.js';
import { type Excerpts, readExcerpts, tellReading } from '../../tools/files/input-file.js';

export interface Sample {
  excerpts: Uint8Array[];
  totalBytes: number;
  /** Says what was read, and how. */
  tell(): void;
  /** What the files and the flags state. */
  layout: Pick<FitOptions, 'kind' | 'samples' | 'channels' | 'rowBits'>;
}

const describeSamples = ({ samples, channels = 1 }: Excerpts): string =>
  samples ? `${channels} × ${samples}` : 'no samples';

function requireOneLayout(paths: string[], readings: Excerpts[]): void {
  const stating = readings.filter(({ format }) => format !== 'raw');
  const odd = stating.find((each) => describeSamples(each) !== describeSamples(stating[0]));
  if (!odd) return;
  const [first, second] = [stating[0], odd].map(
    (reading) => `${inputName(paths[readings.indexOf(reading)])} holds ${describeSamples(reading)}`,
  );
  throw new UsageError(`${first}, and ${second}; fit a core to each kind of file`);
}

export async function readSample(
  paths: string[],
  flags: InputOptions & FitOptions,
): Promise<Sample> {
  const plan = {
    bytes: Math.floor(EXCERPTS.bytes / paths.length),
    count: Math.ceil(EXCERPTS.count / paths.length),
  };
  const readings: Excerpts[] = [];
  for (const path of paths) {
    readings.push(await readExcerpts(path, flags, { ...plan, onDoubt: 'stop' }));
  }
  requireOneLayout(paths, readings);
  const { samples = flags.samples, channels = flags.channels } =
    readings.find((reading) => reading.samples) ?? {};
  const isTold = (flags.samples ?? flags.channels) !== undefined;
  // A flag for bits overrules what a file says of itself, but not another flag.
  const isBits = !isTold && (flags.as === 'raw' || flagForBits(flags) !== undefined);
  const rowBits = readings.find((each) => (each.rowBits ?? Infinity) <= MAX_TAP_DISTANCE)?.rowBits;
  const isBilevel = !samples && readings.some((reading) => reading.rowBits);
  return {
    excerpts: readings.flatMap(({ excerpts }) => excerpts),
    totalBytes: sum(readings.map(({ totalBytes }) => totalBytes)),
    layout: isBits || isBilevel ? { kind: 'bits', rowBits } : { samples, channels },
    tell: () => readings.forEach((reading, index) => tellReading(paths[index], reading)),
  };
}
