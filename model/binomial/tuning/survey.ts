// The size of a sample under every version-1 method with a header, over a range of block sizes.
import { type Method, methodRule, METHODS } from '../methods.js';
import type { Profile } from '../profile.js';
import { type BinomialScheme, schemeTable } from '../scheme.js';
import { concatBytes } from '../../bits/streams.js';
import type { Split, Stretch } from '../../bits/split.js';
import { type BlockCounts, codedBytes, countBlocks } from './block-counts.js';
import { type Sample, toSample, xorSample } from './sample.js';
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
  /** For each file, its stretches held out, coded as one frame. */
  codedBytes: number[];
}

/** The stretches as one frame, as it leaves the XOR stage. */
function mixedSample(stretches: Stretch[], distance: number): Sample {
  const [first, ...others] = stretches;
  // Only a whole frame goes on into its padding.
  if (first?.before.length === 0 && others.length === 0) {
    return xorSample(toSample(first.data), distance);
  }
  const [whole, shift] = [distance >>> 3, distance & 7];
  return toSample(
    concatBytes(
      stretches.map(({ data, before }) => {
        if (distance === 0) return data;
        const byteAt = (at: number): number =>
          at >= 0 ? data[at] : (before[before.length + at] ?? 0);
        return data.map(
          (byte, at) => byte ^ (((byteAt(at - whole - 1) << 8) | byteAt(at - whole)) >>> shift),
        );
      }),
    ),
  );
}

/** How many of the blocks have each weight, after the XOR stage. */
export function weightHistogram(stretches: Stretch[], n: number, distance: number): number[] {
  return countBlocks(mixedSample(stretches, distance), n).weights;
}

/** For each block size, the profile that `tune` would make of the parts to fit. */
function tunedProfiles(files: Split[], options: SurveyOptions): Profile[] {
  const mixed = (distance: number): Sample[] =>
    files.map(({ fitted }) => mixedSample(fitted, distance));
  const fits = candidateDistances(mixed(0), options.maxDistance, true).map((xorDistance) => {
    const samples = mixed(xorDistance);
    return options.blockSizes.map((n) => {
      const { profile, bytes } = fitAtDistance(samples, n, 0);
      return { profile: { ...profile, xorDistance }, bytes };
    });
  });
  return options.blockSizes.map((_, size) => bestFit(fits.map((each) => each[size])).profile);
}

/** `tuned` is fitted to one part of each file, and every method is sized on the other. */
export function survey(files: Split[], options: SurveyOptions): SurveyedScheme[] {
  const published = METHODS.filter((method) => !methodRule(method).fixedWeight);
  const countFrames = (n: number, distance: number): BlockCounts[] =>
    files.map(({ heldOut }) => countBlocks(mixedSample(heldOut, distance), n));
  return tunedProfiles(files, options).flatMap((profile) => {
    const { n } = profile;
    const unmixed = countFrames(n, 0);
    const measure = (method: SurveyedScheme['method'], scheme: BinomialScheme): SurveyedScheme => {
      const table = schemeTable(scheme);
      const { xorDistance } = table;
      const frames = xorDistance === 0 ? unmixed : countFrames(n, xorDistance);
      const sizes = frames.map((frame) => codedBytes(table, [frame]));
      return { method, n, xorDistance, scheme, codedBytes: sizes };
    };
    return [
      ...published.map((method) => measure(method, { method, n })),
      ...(n === options.sparse.n ? [measure('sparse', { profile: options.sparse })] : []),
      measure('tuned', { profile }),
    ];
  });
}
