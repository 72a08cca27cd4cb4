// The files to explore, each split as `fit` would split it: a part to fit, and a part to score on.
import { sum } from '../../model/arithmetic.js';
import { requireSample } from '../../model/binomial/tuning/sample.js';
import { asFrame, bytesIn, type Split, type Stretch } from '../../model/bits/split.js';
import { stretchesOf } from '../../model/input/excerpts.js';
import type { Reading } from '../../model/input/reading.js';
import { excerptPlan, MIN_SAMPLE_BYTES, splitFiles } from '../fit/sample.js';

export interface SampleFile extends Split {
  path: string;
  reading: Reading;
}

export interface Sample extends Split {
  files: SampleFile[];
  /** False for a sample too small to split, which is fitted and scored whole. */
  isSplit: boolean;
}

export function sampleOf(files: SampleFile[], isSplit: boolean): Sample {
  const [fitted, heldOut] = (['fitted', 'heldOut'] as const).map((part) =>
    files.flatMap((file) => file[part]),
  );
  return { files, isSplit, fitted, heldOut };
}

export function splitReadings(paths: string[], readings: Reading[], mustSplit: boolean): Sample {
  const contents = readings.map(({ bytes }) => bytes);
  requireSample(contents);
  const isSplit = mustSplit || sum(contents.map(({ length }) => length)) >= MIN_SAMPLE_BYTES;
  // Each excerpt is copied, so that a stretch's buffer tells whose it is.
  const excerpts = readings.map((reading) =>
    stretchesOf(reading.bytes.length, excerptPlan(paths.length), reading).map(
      ({ start, length }) => new Uint8Array(reading.bytes.subarray(start, start + length)),
    ),
  );
  const whole = excerpts.flat().map(asFrame);
  const { fitted, heldOut } = isSplit
    ? splitFiles(excerpts.flat())
    : { fitted: whole, heldOut: whole };
  const files = readings.map((reading, index) => {
    const isOwn = ({ data }: Stretch): boolean =>
      excerpts[index].some(({ buffer }) => buffer === data.buffer);
    return {
      path: paths[index],
      reading,
      fitted: fitted.filter(isOwn),
      heldOut: heldOut.filter(isOwn),
    };
  });
  return sampleOf(files, isSplit);
}

/**
 * Each file's whole size, from that of its part held out. `fixed` bytes of a size do not grow with
 * the data. A file too short to have such a part goes by the others.
 */
export function scaledToFiles(sample: Sample, codedBytes: number[], fixed: number): number[] {
  if (!sample.isSplit) return codedBytes;
  const scored = sample.files.map(({ heldOut }) => bytesIn(heldOut));
  const growing = codedBytes.map((bytes, index) =>
    scored[index] > 0 ? Math.max(0, bytes - fixed) : 0,
  );
  return sample.files.map(({ reading }, index) => {
    const ratio = scored[index] > 0 ? growing[index] / scored[index] : sum(growing) / sum(scored);
    return fixed + Math.round(ratio * reading.bytes.length);
  });
}
