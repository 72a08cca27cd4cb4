// The version-2 cores that could serve a sample, each with its size on unseen data and its cost.
import { UsageError } from '../../model/errors.js';
import { BLOCK_SIZES, type FittedProfile, MAX_TAPS } from '../../model/fitted/profile.js';
import { bitsCodeFor, codedSize, skipRate } from '../../model/fitted/kinds/bits/fit/bits-code.js';
import { fitPredictor } from '../../model/fitted/kinds/bits/fit/predictor-search.js';
import { fitSamplesProfile } from '../../model/fitted/kinds/samples/fit/fit.js';
import { guessSampleLayout } from '../../model/fitted/kinds/samples/fit/guess.js';
import { samplesCodedSize } from '../../model/fitted/kinds/samples/fit/size.js';
import { bytesIn, type Split, thinned } from '../../model/bits/split.js';
import { blockStatistics } from '../../model/fitted/kinds/bits/fit/statistics.js';
import type { PairCost } from '../../gen/parts/cost/cost.js';
import { estimateFittedCost } from '../../gen/fitted/cost/fitted-cost.js';
import { type Side, SIDES } from '../../gen/design.js';
import { coreLayout, type FittedShape, fittedShape } from '../../gen/fitted/shape.js';
import type { CoreOptions } from '../../gen/options.js';
import { DEFAULT_BLOCK_BITS, type FitOptions, shapeOptions } from './options.js';
import { sizeAsSent } from './sample.js';

export interface Candidate {
  /** What `generate` takes. */
  core: CoreOptions & { profile: FittedProfile };
  /** The size of the part of the sample that was held out, coded. */
  codedBytes: number;
  /** An estimate for the iCE40. */
  cost: PairCost;
  /** About what each side makes of that part, if the core skips; with lanes, only the decoder does. */
  skipBytesPerClock?: Record<Side, number>;
}

/** Above 8, one more weight changes little. */
const MAX_RANKS = [0, 1, 2, 3, 4, 5, 6, 7, 8, 10, 12, 16, 24, 32];
/** A header code has some twenty lengths, which this much settles. */
const COUNTED_BYTES = 1 << 20;

function candidate(
  split: Split,
  profile: FittedProfile,
  asFrames: number,
  options: FitOptions,
): Candidate & { shape: FittedShape } {
  const core = { profile, ...shapeOptions(options) };
  const shape = fittedShape({ profile, packet: options.packet }, core);
  const codedBytes = sizeAsSent(split, asFrames, profile, options.packet);
  return { core, shape, codedBytes, cost: estimateFittedCost(shape) };
}

/** The block sizes to try that the core's options allow. Refuses options that allow none. */
export function blockSizesFor(options: FitOptions, isWide: boolean): number[] {
  const wanted = options.n ? [options.n] : isWide ? BLOCK_SIZES : [];
  const refusals: UsageError[] = [];
  const sizes = [...new Set([options.n ?? DEFAULT_BLOCK_BITS, ...wanted])].filter((n) => {
    try {
      coreLayout('bits', n / 8, options);
      return n >= (options.maxRank ?? 0);
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      refusals.push(error);
      return false;
    }
  });
  if (sizes.length === 0) throw refusals[0];
  return sizes;
}

/** Every K, with the best predictor; or, if `isWide`, with every n and fewer taps too. */
export function bitsCandidates(
  split: Split,
  options: FitOptions,
  isWide: boolean,
): { candidates: Candidate[]; rowBits?: number } {
  const sizes = blockSizesFor(options, isWide);
  const { choices, rowBits } = fitPredictor(split.fitted, split.heldOut, {
    n: sizes[0],
    maxTaps: options.taps ?? MAX_TAPS,
    maxRank: options.maxRank,
    rowBits: options.rowBits,
    onProgress: options.onProgress,
  });
  const counted = thinned(split.fitted, COUNTED_BYTES);
  const candidates = sizes.flatMap((n) =>
    (isWide ? choices : choices.slice(-1)).flatMap(({ predictor }) => {
      const [seen, unseen] = [counted, split.heldOut].map((part) =>
        blockStatistics(part, n, predictor),
      );
      const ranks = options.maxRank === undefined ? MAX_RANKS : [options.maxRank];
      return ranks
        .filter((maxRank) => maxRank <= n)
        .map((maxRank): Candidate => {
          const profile = bitsCodeFor(seen, maxRank);
          const asFrames = codedSize(unseen, profile).bytes;
          const { shape, ...found } = candidate(split, profile, asFrames, options);
          if (shape.beatUnits === 1 || !(shape.dataBytes in unseen.emptyBeats)) return found;
          const [encoder, decoder] = SIDES.map((side) => skipRate(unseen, profile, shape, side));
          return { ...found, skipBytesPerClock: { encoder, decoder } };
        });
    }),
  );
  return { candidates, rowBits };
}

/** The core for samples, in the layout that the options state or else in the likeliest. */
export function samplesCandidate(split: Split, options: FitOptions): Candidate {
  const { samples: sampleFormat, channels } = options;
  const [layout] = sampleFormat
    ? [{ sampleFormat, channels: channels ?? 1 }]
    : guessSampleLayout(split.fitted, { channels });
  const profile = fitSamplesProfile(split.fitted, layout);
  const asFrames = samplesCodedSize(split.heldOut, profile).bytes;
  const { core, codedBytes, cost } = candidate(split, profile, asFrames, options);
  return { core, codedBytes, cost };
}

/** A guess must clearly beat the code for bits, and the data itself. */
const CLEAR_GAIN = 0.9;

export function looksLikeSamples(split: Split, samples: Candidate, bits: Candidate[]): boolean {
  const rivals = [bytesIn(split.heldOut), ...bits.map(({ codedBytes }) => codedBytes)];
  return samples.codedBytes < CLEAR_GAIN * Math.min(...rivals);
}
