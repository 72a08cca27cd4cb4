// The files that `fit` is given, as bounded excerpts and what they state about themselves.
import type { FitOptions } from '../../choose/fit/options.js';
import { excerptPlan } from '../../choose/fit/sample.js';
import { type StatedLayout, statedLayout } from '../../choose/fit/stated-layout.js';
import { sum } from '../../model/arithmetic.js';
import { UsageError } from '../../model/errors.js';
import { flagForBits } from '../../model/fitted/frame/fitting.js';
import type { Account, InputOptions, Layout } from '../../model/input/reading.js';
import { counted } from '../../model/wording.js';
import { inputName } from '../../tools/files/file-errors.js';
import { type Excerpts, readExcerpts, tellReading } from '../../tools/files/input-file.js';

export interface Sample {
  excerpts: Uint8Array[];
  totalBytes: number;
  /** Says what was read, and how. */
  tell(): void;
  layout: StatedLayout;
}

function describeSamples({ samples, channels = 1, width }: Layout): string {
  const rows = width ? ` in rows of ${counted(width, 'pixel')}` : '';
  return samples ? `${channels} × ${samples}${rows}` : 'no samples';
}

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
    layout: statedLayout(readings, flags, flagForBits({ ...flags, lanes: 1 }) !== undefined),
    tell: () => readings.forEach((reading, index) => tellReading(paths[index], reading)),
  };
}
