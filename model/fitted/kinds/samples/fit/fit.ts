// Fits a profile to samples whose layout is known.
import { span } from '../../../../arithmetic.js';
import { requireInteger } from '../../../../errors.js';
import {
  checkFittedProfile,
  MAX_LEVEL_SHIFT,
  MAX_RUN_CLASSES,
  MIN_RUN_CLASSES,
  type SamplesProfile,
} from '../../../profile.js';
import { MAX_CHANNELS, sampleLayout } from '../../../../bits/sample-format.js';
import { fitCoefficients, leastBy } from './coefficients.js';
import { roughDraft, withRunsIfTheyPay } from './draft.js';
import { bitsUnderDraft, leastBits, withHeaders, withRunClasses } from './header-code.js';
import {
  type Layout,
  type Parts,
  piecesOf,
  type Recording,
  recordingsOf,
  stretchesOf,
} from './recording.js';
import { tallyOf } from './tally.js';

/** The samples that the search for coefficients sees, and those that all other choices see. */
const SEARCHED_SAMPLES = 1 << 16;
const COUNTED_SAMPLES = 1 << 19;
/** A piece is this many rounds of all channels, after as many more in which their levels settle. */
const PIECE_ROUNDS = 256;
const SETTLING_ROUNDS = 48;
/** What the logic for one more run class counts for, as a share of the coded size. */
const RUN_CLASS_CHARGE = 0.002;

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
  requireInteger('--channels', channels, 1, MAX_CHANNELS);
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
  const counted = thinned(COUNTED_SAMPLES, COUNTED_SAMPLES / 32 / channels);

  const rough = withLevelShift(searched, roughDraft(searched, layout).draft);
  const guessing = { ...rough, coefficients: fitCoefficients(searched, rough) };
  const draft = withBestRuns(counted, withLevelShift(counted, guessing));
  return checkFittedProfile(withHeaders(counted, draft)) as SamplesProfile;
}
