// The pictures that the benchmarks measure on: NAME.train.EXT to fit, and NAME.test.EXT to measure.
import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { fit, type Fit } from '../../choose/fit/fit.js';
import type { FitOptions } from '../../choose/fit/options.js';
import type { Layout } from '../../model/input/reading.js';
import { readSampleFiles } from '../../tools/files/sample-files.js';
import type { Pair } from '../support/corpus.js';

export interface PicturePair extends Pair {
  layout: Pick<Layout, 'samples' | 'pixels'> & { width: number };
}

/** Those in the corpus's folder pictures/, if it has one. */
export async function readPictures(corpus?: string): Promise<PicturePair[]> {
  if (!corpus) return [];
  const folder = join(corpus, 'pictures');
  const files = (await readdir(folder).catch(() => [] as string[])).sort();
  const pairs: PicturePair[] = [];
  for (const file of files.filter((each) => each.includes('.train.'))) {
    const paths = [file, file.replace('.train.', '.test.')].map((each) => join(folder, each));
    const [train, test] = await readSampleFiles(paths, {});
    const { samples, pixels, width } = train;
    if (!width || width !== test.width) continue;
    const [name] = file.split('.train.');
    pairs.push({ name, train: train.bytes, test: test.bytes, layout: { samples, pixels, width } });
  }
  return pairs;
}

export function fitPicture({ train, layout }: PicturePair, options: FitOptions = {}): Fit {
  return fit(train, { ...layout, ...options });
}
