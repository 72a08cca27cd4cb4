// What the pick has to code, counted on the part held out: blocks by weight, or samples by length.
import {
  type Candidate,
  leanOf,
  type Predicted,
  predictedBy,
} from '../../choose/explore/candidates.js';
import { sum } from '../../model/arithmetic.js';
import { alphaB, alphaE } from '../../model/binomial/thresholds.js';
import { weightHistogram } from '../../model/binomial/tuning/survey.js';
import { type SampleFormat, sampleLayout } from '../../model/bits/sample-format.js';
import type { Stretch } from '../../model/bits/split.js';
import { blockStatistics, totalTally } from '../../model/fitted/kinds/bits/fit/statistics.js';
import type { BitsProfile } from '../../model/fitted/kinds/bits/profile.js';
import { recordingOf } from '../../model/fitted/kinds/samples/fit/recording.js';
import type { Exploration } from '../explore/exploration.js';

interface Series {
  name: string;
  counts: number[];
}

export interface Histogram {
  title: string;
  note: string;
  axes: { x: string; y: string };
  plain: Series;
  predicted?: Series;
  /** Where the code changes from one kind of payload to another. */
  limits?: { name: string; at: number[] };
}

type Details = Pick<Histogram, 'note' | 'predicted' | 'limits'>;

/** Each sample's step from the one before in its channel, folded as a miss is. */
function stepsOf(stretch: Stretch, format: SampleFormat, channels: number): Int32Array {
  const { samples, firstScored } = recordingOf(stretch, format);
  const spareBits = 32 - 8 * sampleLayout(format).bytes;
  const steps = samples.map((sample, at) => {
    const step =
      ((sample - (at < channels ? 0 : samples[at - channels])) << spareBits) >> spareBits;
    return (step << 1) ^ (step >> 31);
  });
  return steps.subarray(firstScored);
}

function samplesHistogram(
  stretches: Stretch[],
  { samples, channels, misses }: Predicted,
): Histogram {
  const width = 8 * sampleLayout(samples).bytes;
  const lengths = (folded: (stretch: Stretch) => Int32Array): number[] => {
    const counts = new Array<number>(width + 1).fill(0);
    for (const stretch of stretches)
      for (const each of folded(stretch)) counts[32 - Math.clz32(each)]++;
    return counts;
  };
  return {
    title: `Bits left of each ${width}-bit sample`,
    note: 'The core guesses each sample from earlier ones, and codes the miss. Further left is better.',
    axes: { x: 'length, bits', y: 'samples' },
    plain: {
      name: 'step from the sample before',
      counts: lengths((each) => stepsOf(each, samples, channels)),
    },
    predicted: { name: "miss of the pick's guess", counts: lengths(misses) },
  };
}

function leanDetails(stretches: Stretch[], profile: BitsProfile, blocks: number): Details {
  const { n, maxRank, guesses } = profile;
  const { weights } = totalTally(blockStatistics(stretches, n, profile).tallies, n);
  const counts = [Math.max(0, blocks - sum(weights)), ...weights];
  return {
    note: 'Empty blocks join runs, those of up to K ones are ranked, and the others go raw.',
    predicted: guesses.includes(1) ? { name: 'after the predictor', counts } : undefined,
    limits: { name: `K = ${maxRank}`, at: [maxRank + 0.5] },
  };
}

function version1Details(stretches: Stretch[], { method, n, xorDistance }: Candidate): Details {
  const alphas: Partial<Record<string, typeof alphaE>> = { bv: alphaB, ev: alphaE, be: alphaE };
  const alpha = alphas[method]?.(n);
  if (alpha !== undefined) {
    return {
      note: 'A block with fewer than α ones, or more than β, takes the payload meant for sparse blocks.',
      limits: { name: `α = ${alpha}, β = ${n - alpha}`, at: [alpha - 0.5, n - alpha + 0.5] },
    };
  }
  const counts = weightHistogram(stretches, n, xorDistance);
  return {
    note: 'Blocks with few ones, or few zeros, take the shortest payloads.',
    predicted: xorDistance > 0 ? { name: 'after the XOR', counts } : undefined,
  };
}

export function histogramOf({ pick, sample: { heldOut } }: Exploration): Histogram {
  const { n } = pick;
  const [lean, predicted] = [leanOf(pick), predictedBy(pick)];
  if (predicted) return samplesHistogram(heldOut, predicted);
  const counts = weightHistogram(heldOut, n, 0);
  return {
    title: `Weights of the ${n}-bit blocks`,
    axes: { x: 'weight k', y: 'blocks' },
    plain: { name: 'the data', counts },
    ...(lean ? leanDetails(heldOut, lean, sum(counts)) : version1Details(heldOut, pick)),
  };
}
