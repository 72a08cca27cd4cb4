import { stat } from 'node:fs/promises';
import { sum } from '../../model/arithmetic.js';
import type { InputOptions, Reading } from '../../model/input/reading.js';
import { MAX_SAMPLE_BYTES, requireSampleSize } from '../../model/binomial/tuning/sample.js';
import { readData, tellUnlessRaw } from './input-file.js';

const LIMIT = { bytes: MAX_SAMPLE_BYTES, of: 'a sample', cure: 'give a typical part of the data' };

/** The size as far as it is known before reading. What is wrong with a file, the read will say. */
async function knownSize(path: string): Promise<number> {
  // A capture's size says little about that of its samples.
  const stats =
    path === '-' || /\.(vcd|sr)$/i.test(path) ? undefined : await stat(path).catch(() => undefined);
  return stats?.size ?? 0;
}

/** Reads the files for `tune` or `explore`, whose limit is on all of them together. */
export async function readSampleFiles(paths: string[], options: InputOptions): Promise<Reading[]> {
  requireSampleSize(sum(await Promise.all(paths.map(knownSize))));
  const files: Reading[] = [];
  for (const path of paths) {
    const reading = await readData(path, options, { limit: LIMIT, onDoubt: 'warn' });
    files.push(reading);
    requireSampleSize(sum(files.map(({ bytes }) => bytes.length)));
  }
  // With no byte in any file, the caller's refusal says all that a warning would.
  if (files.every(({ bytes }) => bytes.length === 0)) return files;
  for (const [index, reading] of files.entries()) tellUnlessRaw(paths[index], reading);
  return files;
}
