// Joins sizes and logic costs, and picks a core.
import type { Architecture } from '../../gen/options.js';
import { sum } from '../../model/arithmetic.js';
import { toSamples } from '../../model/tuning/sample.js';
import {
  survey,
  type SurveyedScheme,
  type SurveyOptions,
  weightHistogram,
} from '../../model/tuning/survey.js';
import { UsageError } from '../../model/errors.js';
import type { Cost } from '../../gen/cost/cost.js';
import { type CostEstimate, estimateCost } from '../../gen/cost/cost-estimate.js';
import { gzipBytes } from '../../tools/gzip.js';

export interface ExploreOptions extends SurveyOptions {
  arch: Architecture;
  /** What the encoder, and the decoder, may each take. */
  maxCells: number;
  maxRams: number;
}

export interface Candidate extends SurveyedScheme {
  cost: CostEstimate;
  fits: boolean;
}

export interface Sizes {
  bytes: number;
  gzip1: number;
  gzip9: number;
}

export interface Exploration {
  arch: Architecture;
  maxCells: number;
  maxRams: number;
  files: (Sizes & { path: string })[];
  total: Sizes;
  /** Smallest output first. */
  candidates: Candidate[];
  pick: Candidate;
  /** The blocks of each weight, before and after the pick's XOR stage. */
  weights: { n: number; plain: number[]; mixed: number[] };
}

/** Output this much larger than the smallest is accepted in return for less logic. */
export const SIZE_TOLERANCE = 0.05;

function largerSide({ encoder, decoder }: CostEstimate, kind: keyof Cost): number {
  return Math.max(encoder[kind], decoder[kind]);
}

/** Of the cores that fit and come close to the smallest output, the one with the least logic. */
export function pickCore(candidates: Candidate[]): Candidate {
  const cells = ({ cost }: Candidate): number => cost.encoder.cells + cost.decoder.cells;
  const fitting = candidates.filter(({ fits }) => fits);
  if (fitting.length === 0) {
    const [{ cost }] = candidates.toSorted((a, b) => cells(a) - cells(b));
    throw new UsageError(
      `no core fits; the smallest needs --max-cells ${largerSide(cost, 'cells')} --max-rams ${largerSide(cost, 'rams')}, so allow that, or try another -n or --arch`,
    );
  }
  const smallest = Math.min(...fitting.map(({ bytes }) => bytes));
  return fitting
    .filter(({ bytes }) => bytes <= smallest * (1 + SIZE_TOLERANCE))
    .sort((a, b) => cells(a) - cells(b))[0];
}

export async function explore(
  paths: string[],
  contents: Uint8Array[],
  options: ExploreOptions,
): Promise<Exploration> {
  const { arch, maxCells, maxRams } = options;
  const samples = toSamples(contents);
  const files: Exploration['files'] = [];
  for (const [index, data] of contents.entries()) {
    const [gzip1, gzip9] = await Promise.all([gzipBytes(data, 1), gzipBytes(data, 9)]);
    files.push({ path: paths[index], bytes: data.length, gzip1, gzip9 });
  }
  const totalOf = (size: keyof Sizes): number => sum(files.map((file) => file[size]));
  const total = { bytes: totalOf('bytes'), gzip1: totalOf('gzip1'), gzip9: totalOf('gzip9') };

  const candidates = survey(samples, options)
    .map((surveyed) => {
      const cost = estimateCost({ ...surveyed, arch });
      const fits = largerSide(cost, 'cells') <= maxCells && largerSide(cost, 'rams') <= maxRams;
      return { ...surveyed, cost, fits };
    })
    .sort((a, b) => a.bytes - b.bytes);
  const pick = pickCore(candidates);
  // The thresholds belong to the published methods, so the best of those sets the histogram's n.
  const { n } = candidates.find(({ fits, scheme }) => fits && 'method' in scheme) ?? pick;
  const weights = {
    n,
    plain: weightHistogram(samples, n, 0),
    mixed: weightHistogram(samples, n, pick.xorDistance),
  };
  return { arch, maxCells, maxRams, files, total, candidates, pick, weights };
}
