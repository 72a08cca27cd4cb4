// What stretches of samples would take under a profile, without coding them.
import { gcd, sum } from '../../../../arithmetic.js';
import { sampleLayout } from '../../../../bits/sample-format.js';
import { asFrame, type Stretch } from '../../../../bits/split.js';
import { concatBytes } from '../../../../bits/streams.js';
import { type Recording, recordingOf } from '../../samples/fit/recording.js';
import { groupsCode, predictorOf, unitOrder } from '../arrangement.js';
import { frameBytes, GroupTally } from '../code/tally.js';
import { BatchPredictors } from '../coders/batches.js';
import { missPlaces } from '../coders/fast.js';
import { Levels } from '../coders/levels.js';
import type { GroupsProfile } from '../profile.js';

/** In so many rounds a channel's predictor and mean forget where they started. */
const SETTLING_ROUNDS = 16;
const SETTLING_SAMPLES = 256;

/**
 * A stretch whose units lie as they do in its frame, after some that let the means settle.
 * A unit that two stretches share counts for the later one.
 */
export function unitRecording(stretch: Stretch, profile: GroupsProfile): Recording {
  const { sampleFormat, channels } = profile;
  const { data, past = stretch.before } = stretch;
  const { bytes } = sampleLayout(sampleFormat);
  const unit = unitOrder(channels).length;
  const period = (unit * channels) / gcd(unit, channels);
  const start = unit * Math.floor(past.length / bytes / unit);
  const settling = Math.max(SETTLING_SAMPLES, SETTLING_ROUNDS * channels);
  const first = period * Math.max(0, Math.floor((start - settling) / period));
  const round = past.length > 0 ? Math.floor : Math.ceil;
  const count = unit * round((past.length + data.length) / bytes / unit) - first;
  const joined = concatBytes([past.subarray(first * bytes), data]);
  const samples = recordingOf(asFrame(joined), sampleFormat).samples.subarray(0, count);
  return { samples, firstScored: start - first };
}

/** The recording with each sample's folded miss at its place, in whole units of so many. */
function predicted(
  { samples, firstScored }: Recording,
  profile: GroupsProfile,
  places: Int32Array,
  unit: number,
): Recording {
  const misses = new Int32Array(unit * Math.ceil(samples.length / unit));
  const predictors = new BatchPredictors(predictorOf(profile));
  predictors.predict({ values: samples, misses, places }, samples.length);
  return { samples: misses, firstScored };
}

/** The misses of each recording, in the order of the groups. */
export function inGroups(recordings: readonly Recording[], profile: GroupsProfile): Recording[] {
  const longest = Math.max(0, ...recordings.map(({ samples }) => samples.length));
  const places = missPlaces(profile.channels, longest);
  const unit = unitOrder(profile.channels).length;
  return recordings.map((recording) => predicted(recording, profile, places, unit));
}

export function tallyOf(grouped: readonly Recording[], profile: GroupsProfile): GroupTally {
  return new GroupTally(profile.sampleBits).addAll(grouped, new Levels(profile));
}

/** With each stretch as a frame; exact for one that has no past. */
export function groupsCodedBytes(parts: readonly Stretch[], profile: GroupsProfile): number {
  const code = groupsCode(profile);
  const grouped = inGroups(
    parts.map((part) => unitRecording(part, profile)),
    profile,
  );
  return sum(grouped.map((misses) => frameBytes(code, tallyOf([misses], profile))));
}

export function missesOf(profile: GroupsProfile, stretch: Stretch): Int32Array {
  const recording = recordingOf(stretch, profile.sampleFormat);
  const inTurn = recording.samples.map((_, at) => at);
  const { samples, firstScored } = predicted(recording, profile, inTurn, 1);
  return samples.subarray(firstScored);
}
