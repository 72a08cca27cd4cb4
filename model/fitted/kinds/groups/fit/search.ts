// Fits a group code to samples whose layout is known.
import { span } from '../../../../arithmetic.js';
import { PROFILE_FORMAT } from '../../../../bits/profile-fields.js';
import { sampleLayout } from '../../../../bits/sample-format.js';
import { bytesIn, spread, type Stretch } from '../../../../bits/split.js';
import { seededRandom } from '../../../../random.js';
import { fitCoefficients, leastBy } from '../../samples/fit/coefficients.js';
import type { Recording } from '../../samples/fit/recording.js';
import { predictorOf } from '../arrangement.js';
import { FLAT_HEADERS } from '../code/headers.js';
import { type GroupTally, guardedHeaders } from '../code/tally.js';
import type { WordPlan } from '../coders/words.js';
import { checkGroupsProfile, type GroupsProfile, LEVEL_LAGS, MAX_LEVEL_BIAS } from '../profile.js';
import { inGroups, tallyOf, unitRecording } from './size.js';

/** The samples that the search for coefficients scores, and those that all other choices do. */
const SEARCHED_SAMPLES = 1 << 17;
const COUNTED_SAMPLES = 1 << 19;
const LIKELY_BIAS = 17;
const BIASES = span(12, MAX_LEVEL_BIAS);
/** Each adder is built once a lane, so fewer win where the size is within this share of the best. */
const ADDER_SLACK = 0.004;
/** The longer lag lets a profile run at 8 lanes at full speed, and is taken if it costs only this. */
const LAG_SLACK = 0.002;
/** An escape takes a decoder twice as long, and counts for this share of a codeword more. */
const ESCAPE_CHARGE = 0.06;
/** Random input may grow by 15%. This keeps a margin for other such input. */
const NOISE_RATIO = 1.14;
const NOISE_SAMPLES = 12 * 1024;

export interface GroupsRequest extends WordPlan {
  lanes?: number;
  /** Leaves the coefficients at 0, for the smallest core and the fastest decoder. */
  isPlain?: boolean;
}

function chargedBits(tally: GroupTally): number {
  return tally.leastBits() * (1 + (ESCAPE_CHARGE * tally.escapes) / Math.max(1, tally.groups));
}

function withLevels(grouped: Recording[], draft: GroupsProfile, lanes = 1): GroupsProfile {
  const [short, long] = LEVEL_LAGS.map((levelLag) => {
    const drafts = BIASES.map((levelBias) => ({ ...draft, levelLag, levelBias }));
    const scored = drafts.map((each) => ({ each, bits: chargedBits(tallyOf(grouped, each)) }));
    return leastBy(scored, ({ bits }) => bits);
  });
  return lanes === 8 || long.bits <= short.bits * (1 + LAG_SLACK) ? long.each : short.each;
}

function withHeaders(grouped: Recording[], draft: GroupsProfile): GroupsProfile {
  const random = seededRandom(1);
  const samples = Int32Array.from(
    { length: NOISE_SAMPLES },
    () => random() * 2 ** draft.sampleBits,
  );
  const noise = tallyOf([{ samples, firstScored: 0 }], { ...draft, channels: 1 });
  const mostBits = NOISE_RATIO * 8 * sampleLayout(draft.sampleFormat).bytes * NOISE_SAMPLES;
  return { ...draft, ...guardedHeaders(tallyOf(grouped, draft), noise, mostBits) };
}

export function fitGroupsProfile(stretches: Stretch[], request: GroupsRequest): GroupsProfile {
  const { sampleFormat, channels, sampleBits, lanes, isPlain } = request;
  const deltas: GroupsProfile = {
    format: PROFILE_FORMAT,
    version: 2,
    kind: 'groups',
    sampleFormat,
    channels,
    sampleBits,
    coefficients: [0, 0, 0],
    levelLag: LEVEL_LAGS[0],
    levelBias: LIKELY_BIAS,
    ...FLAT_HEADERS,
  };
  const share = sampleLayout(sampleFormat).bytes / Math.max(1, bytesIn(stretches));
  const thinned = (samples: number): Recording[] =>
    spread(stretches, Math.ceil(stretches.length * samples * share)).map((stretch) =>
      unitRecording(stretch, deltas),
    );
  const searched = thinned(SEARCHED_SAMPLES);
  const bitsUnder = (coefficients: number[]): number =>
    tallyOf(inGroups(searched, { ...deltas, coefficients }), deltas).leastBits();
  const coefficients = isPlain
    ? deltas.coefficients
    : fitCoefficients(searched, predictorOf(deltas), bitsUnder, ADDER_SLACK);
  const guessing = { ...deltas, coefficients };
  const grouped = inGroups(thinned(COUNTED_SAMPLES), guessing);
  return checkGroupsProfile(withHeaders(grouped, withLevels(grouped, guessing, lanes)));
}
