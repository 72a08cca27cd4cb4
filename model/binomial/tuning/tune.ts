// Fits a profile to sample files. Each file counts as one frame, and every size is exact.
import { bitsToHold } from '../../arithmetic.js';
import { MAX_BLOCK_BITS, methodTable } from '../methods.js';
import { MAX_XOR_DISTANCE, type Profile, profileTable, RUN_CLASSES } from '../profile.js';
import type { CodeTable } from '../table.js';
import { SHORT_DISTANCE } from '../xor-delay.js';
import { requireBytes } from '../../bytes.js';
import { requireInteger, UsageError } from '../../errors.js';
import { type BlockCounts, codedBytes, countBlocks, totalCounts } from './block-counts.js';
import { rankDistances } from './distance-search.js';
import { limitedCodeLengths } from '../../bits/package-merge.js';
import { type Sample, toSamples, xorSample } from './sample.js';

export interface TuneOptions {
  /** The block size; 32 by default. */
  n?: number;
  /** Takes this XOR distance, 0 for none, and does not search. */
  distance?: number;
  /** Searches no further than this. */
  maxDistance?: number;
}

export interface Fit {
  profile: Profile;
  /** The size of the sample's frames under the profile. */
  bytes: number;
}

export interface Tuning extends Fit {
  /** The size as the parts of the method are added one by one; `bytes` is the last step. */
  steps: { fixedHeader: number; fittedHeader: number; withRuns: number };
  /** A smaller result that was passed over, since it gains too little for its delay line. */
  passedOver?: Fit;
}

const DEFAULT_N = 32;
const DISTANCES_COUNTED = { short: 3, any: 8 };

/** What the delay line counts for, as a share of the output's size. */
function delayLineCharge(distance: number): number {
  if (distance === 0) return 0;
  return distance <= SHORT_DISTANCE ? 0.01 : 0.03;
}

/** 8 bits keep the decoder's header table small. More symbols than that get a bit to spare. */
function headerLengths(counts: number[]): number[] {
  const fixedBits = bitsToHold(counts.length - 1);
  return limitedCodeLengths(counts, fixedBits <= 8 ? 8 : fixedBits + 1);
}

export function fitAtDistance(samples: Sample[], n: number, xorDistance: number): Fit {
  const frames = samples.map((sample) => countBlocks(xorSample(sample, xorDistance), n));
  const { runs, weights } = totalCounts(frames);
  const lengths = headerLengths([...runs, ...weights.slice(1)]);
  const profile: Profile = {
    format: 'binomix-profile',
    version: 1,
    n,
    xorDistance,
    runHeaderBits: lengths.slice(0, RUN_CLASSES),
    weightHeaderBits: lengths.slice(RUN_CLASSES),
  };
  return { profile, bytes: codedBytes(profileTable(profile), frames) };
}

/** The distances that deserve an exact count, in ascending order from 0. They suit every n. */
export function candidateDistances(
  samples: Sample[],
  maxDistance = MAX_XOR_DISTANCE,
  isQuick = false,
): number[] {
  const ranked = rankDistances(samples, maxDistance, isQuick);
  const short = ranked.filter((distance) => distance <= SHORT_DISTANCE);
  const picked = [
    ...ranked.slice(0, DISTANCES_COUNTED.any),
    ...short.slice(0, DISTANCES_COUNTED.short),
  ];
  return [...new Set([0, ...picked])].sort((a, b) => a - b);
}

/** The smallest fit, once each has paid for its delay line; the first of equals. */
export function bestFit(fits: Fit[]): Fit {
  const cost = ({ bytes, profile }: Fit): number =>
    bytes * (1 + delayLineCharge(profile.xorDistance));
  return fits.toSorted((a, b) => cost(a) - cost(b))[0];
}

/** Method eg with header lengths fitted to the weights. It serves only to be measured. */
function withFittedHeaders(table: CodeTable, frames: BlockCounts[]): CodeTable {
  const lengths = headerLengths(totalCounts(frames).weights);
  const rows = table.rows.map((row) => ({
    ...row,
    header: { value: 0, bits: lengths[row.weight] },
  }));
  return { ...table, rows };
}

export function checkTuneOptions({ n = DEFAULT_N, distance, maxDistance }: TuneOptions): void {
  requireInteger('-n', n, 2, MAX_BLOCK_BITS);
  requireInteger('--distance', distance ?? 0, 0, MAX_XOR_DISTANCE);
  requireInteger('--max-distance', maxDistance ?? 0, 0, MAX_XOR_DISTANCE);
  if (distance !== undefined && maxDistance !== undefined) {
    throw new UsageError('--distance leaves no search for --max-distance to cap; give one of them');
  }
}

export function tune(files: readonly Uint8Array[], options: TuneOptions = {}): Tuning {
  checkTuneOptions(options);
  const { n = DEFAULT_N, distance, maxDistance } = options;
  if (!Array.isArray(files)) throw new TypeError('tune takes a list of samples, such as [data]');
  files.forEach(requireBytes);
  const samples = toSamples(files);
  const distances = distance === undefined ? candidateDistances(samples, maxDistance) : [distance];
  const fits = distances.map((candidate) => fitAtDistance(samples, n, candidate));
  const best = bestFit(fits);
  const [smallest] = fits.toSorted((a, b) => a.bytes - b.bytes);

  const frames = samples.map((sample) => countBlocks(sample, n));
  const untuned = methodTable('eg', n);
  const steps = {
    fixedHeader: codedBytes(untuned, frames),
    fittedHeader: codedBytes(withFittedHeaders(untuned, frames), frames),
    withRuns: fitAtDistance(samples, n, 0).bytes,
  };
  return { ...best, steps, ...(smallest.bytes < best.bytes && { passedOver: smallest }) };
}
