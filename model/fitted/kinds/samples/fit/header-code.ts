// Fits the header code for samples. A *draft* is a profile whose headers are yet to be fitted.
import { span } from '../../../../arithmetic.js';
import { limitedCodeLengths } from '../../../../bits/package-merge.js';
import { PROFILE_FORMAT } from '../../../../bits/profile-fields.js';
import { sampleLayout } from '../../../../bits/sample-format.js';
import { seededRandom } from '../../../../random.js';
import { MAX_HEADER_BITS } from '../../../frame/profile.js';
import type { SamplesProfile } from '../profile.js';
import { type Layout, type Recording, scoredSamples } from './recording.js';
import { bitsOf, countsOf, OFFSETS, type SampleTally, tallyOf } from './tally.js';

const DEFAULT_LEVEL_SHIFT = 3;
/** Random input should grow by no more than this; the limit keeps a margin for other such input. */
const NOISE_RATIO = 1.24;
/** What that may cost, as a share of the coded size. */
const NOISE_CHARGE = 0.004;
const NOISE_SAMPLES = 4096;

/** Plain deltas, with no runs. */
export function firstDraft({ sampleFormat, channels }: Layout, zeroBits: number): SamplesProfile {
  return {
    format: PROFILE_FORMAT,
    version: 2,
    kind: 'samples',
    sampleFormat,
    channels,
    zeroBits,
    coefficients: [0, 0, 0],
    levelShift: DEFAULT_LEVEL_SHIFT,
    runHeaderBits: [],
    offsetHeaderBits: [],
    escapeHeaderBits: [],
    endHeaderBits: MAX_HEADER_BITS,
  };
}

export function withRunClasses(draft: SamplesProfile, classes: number): SamplesProfile {
  return { ...draft, runHeaderBits: span(1, classes).map(() => MAX_HEADER_BITS) };
}

function headersFor(counts: number[]): number[] {
  // One more of each, so that a small sample does not starve the symbols that it lacks.
  const padded = counts.map((count) => count + 1);
  // The end comes last, and must have no shorter a header than the escapes.
  return limitedCodeLengths(padded.with(-1, 0), MAX_HEADER_BITS);
}

export function leastBits(tally: SampleTally, draft: SamplesProfile): number {
  return bitsOf(tally, draft, headersFor(countsOf(tally, draft)));
}

/** The coded size under the headers that suit the recordings best. */
export function bitsUnderDraft(recordings: readonly Recording[], draft: SamplesProfile): number {
  return leastBits(tallyOf(recordings, draft), draft);
}

/** The best headers; or, where it costs next to nothing, ones that also keep noise from growing. */
function guardedHeaders(recordings: readonly Recording[], draft: SamplesProfile): number[] {
  const tally = tallyOf(recordings, draft);
  const counts = countsOf(tally, draft);
  const best = headersFor(counts);
  const mono = { ...draft, channels: 1 };
  const random = seededRandom(1);
  const samples = Int32Array.from({ length: NOISE_SAMPLES }, () => random() * 2 ** 32);
  const noise = tallyOf([{ samples, firstScored: 0 }], mono);
  const noiseCounts = countsOf(noise, mono);
  const mostNoiseBits = NOISE_RATIO * 8 * sampleLayout(draft.sampleFormat).bytes * NOISE_SAMPLES;
  const mostBits = (1 + NOISE_CHARGE) * bitsOf(tally, draft, best);
  const scale = scoredSamples(recordings) / NOISE_SAMPLES;
  const mixed = span(-24, 0).map((power) =>
    headersFor(counts.map((count, at) => count + scale * 2 ** (power / 2) * noiseCounts[at])),
  );
  const guarded = [best, ...mixed].find((headers) => bitsOf(noise, mono, headers) <= mostNoiseBits);
  return guarded && bitsOf(tally, draft, guarded) <= mostBits ? guarded : best;
}

export function withHeaders(
  recordings: readonly Recording[],
  draft: SamplesProfile,
): SamplesProfile {
  const headers = guardedHeaders(recordings, draft);
  const take = (count: number): number[] => headers.splice(0, count);
  return {
    ...draft,
    runHeaderBits: take(draft.runHeaderBits.length),
    offsetHeaderBits: take(OFFSETS),
    escapeHeaderBits: take(2),
    ...(draft.zeroBits > 0 && { rawHeaderBits: take(1)[0] }),
    endHeaderBits: headers[0],
  };
}
