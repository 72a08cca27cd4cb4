// Fits a profile to samples whose layout is known.
import { span } from '../../../../arithmetic.js';
import { sampleLayout } from '../../../../bits/sample-format.js';
import type { Stretch } from '../../../../bits/split.js';
import { requireInteger, UsageError } from '../../../../errors.js';
import { counted } from '../../../../wording.js';
import { type Draft, type FitSearch, flagForBits, type KindFit } from '../../../frame/fitting.js';
import { MAX_RUN_CLASSES, MIN_RUN_CLASSES } from '../../../frame/profile.js';
import { predictorPlan, samplesCode } from '../code.js';
import {
  checkSamplesProfile,
  MAX_LEVEL_SHIFT,
  MAX_SINGLE_CHANNELS,
  type SamplesProfile,
} from '../profile.js';
import { readsQuickly } from '../reading-plan.js';
import { quickClocks } from './clocks.js';
import { fitCoefficients, leastBy } from './coefficients.js';
import { roughDraft, withRunsIfTheyPay } from './draft.js';
import { guessSampleLayout } from './guess.js';
import { bitsUnderDraft, leastBits, withHeaders, withRunClasses } from './header-code.js';
import {
  type Layout,
  type Parts,
  piecesOf,
  type Recording,
  recordingsOf,
  stretchesOf,
} from './recording.js';
import { missesOf, samplesCodedSize } from './size.js';
import { tallyOf } from './tally.js';

/** The samples that the search for coefficients sees, and those that all other choices see. */
const SEARCHED_SAMPLES = 1 << 16;
const COUNTED_SAMPLES = 1 << 19;
/** A piece is this many rounds of all channels, after as many more in which their levels settle. */
const PIECE_ROUNDS = 256;
const SETTLING_ROUNDS = 48;
/** What the logic for one more run class counts for, as a share of the coded size. */
const RUN_CLASS_CHARGE = 0.002;

/** A whole fit does not come out below this share of the rough size that a guess goes by. */
const MOST_GAINED = 0.6;

function withLevelShift(recordings: readonly Recording[], draft: SamplesProfile): SamplesProfile {
  const drafts = span(1, MAX_LEVEL_SHIFT).map((levelShift) => ({ ...draft, levelShift }));
  return leastBy(drafts, (candidate) => bitsUnderDraft(recordings, candidate));
}

function withBestRuns(recordings: readonly Recording[], given: SamplesProfile): SamplesProfile {
  const { draft } = withRunsIfTheyPay(recordings, given);
  if (draft.runHeaderBits.length === 0) return draft;
  const tally = tallyOf(recordings, draft);
  return leastBy(
    span(MIN_RUN_CLASSES, MAX_RUN_CLASSES).map((classes) => withRunClasses(draft, classes)),
    (candidate) =>
      leastBits(tally, candidate) * (1 + RUN_CLASS_CHARGE * candidate.runHeaderBits.length),
  );
}

export function fitSamplesProfile(parts: Parts, layout: Layout): SamplesProfile {
  const { sampleFormat, channels } = layout;
  requireInteger('--channels', channels, 1, MAX_SINGLE_CHANNELS);
  const { bytes } = sampleLayout(sampleFormat);
  const stretches = stretchesOf(parts);
  const thinned = (samples: number, rounds: number): Recording[] => {
    const roundBytes = bytes * channels;
    const pieces = piecesOf(
      stretches,
      bytes * samples,
      rounds * roundBytes,
      SETTLING_ROUNDS * roundBytes,
    );
    return recordingsOf(pieces, sampleFormat);
  };
  const searched = thinned(SEARCHED_SAMPLES, PIECE_ROUNDS);
  // Long pieces, since their ends cut runs short.
  const tallied = thinned(COUNTED_SAMPLES, COUNTED_SAMPLES / 32 / channels);

  const rough = withLevelShift(searched, roughDraft(searched, layout).draft);
  const bitsUnder = (coefficients: number[]): number =>
    bitsUnderDraft(searched, { ...rough, coefficients });
  const plan = { ...predictorPlan(rough), zeroBits: rough.zeroBits };
  const guessing = { ...rough, coefficients: fitCoefficients(searched, plan, bitsUnder) };
  const draft = withBestRuns(tallied, withLevelShift(tallied, guessing));
  return checkSamplesProfile(withHeaders(tallied, draft));
}

/** Only the quick parser's pace follows the data. */
function ratesOn(
  stretches: readonly Stretch[],
  profile: SamplesProfile,
): Draft<SamplesProfile>['rates'] {
  const code = samplesCode(profile);
  const { unitBytes } = code;
  const roundBytes = unitBytes * profile.channels;
  return ({ wordBytes }) => {
    if (!readsQuickly(code, wordBytes)) return undefined;
    const pieces = piecesOf(
      stretches,
      unitBytes * SEARCHED_SAMPLES,
      PIECE_ROUNDS * roundBytes,
      SETTLING_ROUNDS * roundBytes,
    );
    const clocks = quickClocks(recordingsOf(pieces, profile.sampleFormat), profile, wordBytes);
    return { encoder: unitBytes, decoder: unitBytes / Math.max(1, clocks) };
  };
}

function checkSearch(search: FitSearch): void {
  const { samples } = search;
  const flag = flagForBits(search);
  if (flag) {
    throw new UsageError(
      `${flag} is for sparse bits, and samples are coded one a clock; leave out either ${flag}, or --samples and --channels`,
    );
  }
  if (samples) search.checkUnit(sampleLayout(samples).bytes);
}

export const SAMPLES_FIT: KindFit<SamplesProfile> = {
  claims: ({ samples, channels }) => (samples ?? channels) !== undefined,
  unasked: 'rival',
  check: checkSearch,
  /** In the layout that the search states, or else in the likeliest. */
  search({ fitted, heldOut }, { samples: sampleFormat, channels, isQuick, toBeat = Infinity }) {
    const [layout] = sampleFormat
      ? [{ sampleFormat, channels: channels ?? 1, ratio: 0 }]
      : guessSampleLayout(fitted, { channels }, isQuick);
    if (MOST_GAINED * layout.ratio > toBeat) return { drafts: [] };
    const profile = fitSamplesProfile(fitted, layout);
    const asFrames = samplesCodedSize(heldOut, profile).bytes;
    return { drafts: [{ profile, asFrames, rates: ratesOn(heldOut, profile) }] };
  },
  misses: missesOf,
  sizer: (parts) => ({ bytes: (profile) => samplesCodedSize(parts, profile).bytes }),
  explain({ sampleFormat, channels, zeroBits }, { guessed }) {
    const zeros = zeroBits > 0 ? `, with ${counted(zeroBits, 'low bit')} of zero` : '';
    const guess = guessed ? ' That is a guess: --samples and --channels, or --as raw, decide.' : '';
    return `Samples: ${sampleFormat}, ${counted(channels, 'channel')}${zeros}.${guess}`;
  },
};
