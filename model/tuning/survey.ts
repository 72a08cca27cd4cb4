// The exact size of a sample under every method with a header, over a range of block sizes.
import { sum } from '../arithmetic.js';
import { type Method, methodRule, METHODS } from '../binomial/methods.js';
import type { Profile } from '../binomial/profile.js';
import { type BinomialScheme, schemeTable } from '../binomial/scheme.js';
import { type BlockCounts, codedBytes, countBlocks, totalCounts } from './block-counts.js';
import { type Sample, xorSample } from './sample.js';
import { bestFit, candidateDistances, fitAtDistance } from './tune.js';

export interface SurveyOptions {
  blockSizes: number[];
  maxDistance?: number;
  /** The general profile, which is surveyed as method `sparse` if its n is among the sizes. */
  sparse: Profile;
}

export interface SurveyedScheme {
  method: Method | 'tuned' | 'sparse';
  n: number;
  xorDistance: number;
  scheme: BinomialScheme;
  bytes: number;
  fileBytes: number[];
}

function countFrames(samples: Sample[], n: number, distance: number): BlockCounts[] {
  return samples.map((sample) => countBlocks(xorSample(sample, distance), n));
}

/** How many of the sample's blocks have each weight, after the XOR stage. */
export function weightHistogram(samples: Sample[], n: number, distance: number): number[] {
  return totalCounts(countFrames(samples, n, distance)).weights;
}

export function survey(samples: Sample[], options: SurveyOptions): SurveyedScheme[] {
  const distances = candidateDistances(samples, options.maxDistance);
  const published = METHODS.filter((method) => !methodRule(method).fixedWeight);
  return options.blockSizes.flatMap((n) => {
    const unmixed = countFrames(samples, n, 0);
    const measure = (method: SurveyedScheme['method'], scheme: BinomialScheme): SurveyedScheme => {
      const table = schemeTable(scheme);
      const { xorDistance } = table;
      const frames = xorDistance === 0 ? unmixed : countFrames(samples, n, xorDistance);
      const fileBytes = frames.map((frame) => codedBytes(table, [frame]));
      return { method, n, xorDistance, scheme, bytes: sum(fileBytes), fileBytes };
    };
    const { profile } = bestFit(distances.map((distance) => fitAtDistance(samples, n, distance)));
    return [
      ...published.map((method) => measure(method, { method, n })),
      ...(n === options.sparse.n ? [measure('sparse', { profile: options.sparse })] : []),
      measure('tuned', { profile }),
    ];
  });
}
