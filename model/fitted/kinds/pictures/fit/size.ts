// What stretches of a picture would take under a profile, without coding them.
import { sum } from '../../../../arithmetic.js';
import type { Stretch } from '../../../../bits/split.js';
import { concatBytes } from '../../../../bits/streams.js';
import { GROUP } from '../../groups/code/group.js';
import { frameBytes, GroupTally } from '../../groups/code/tally.js';
import { paddedView } from '../../groups/coders/words.js';
import type { Recording } from '../../samples/fit/recording.js';
import { picturesCode } from '../code.js';
import { Levels } from '../coders/levels.js';
import { BATCH_VALUES, Predictor } from '../coders/predictor.js';
import { Values } from '../coders/values.js';
import { type Geometry, geometryOf, roundedUp } from '../geometry.js';
import type { PicturesProfile } from '../profile.js';

/** From this value of a frame on, guesses and levels owe nothing to the frame's top. */
function settledFrom({ topValues, groupsUp, stride, unitValues }: Geometry): number {
  return roundedUp(topValues + GROUP * (groupsUp + stride), unitValues);
}

/** A stretch's values, after enough of its past. Inside a frame, it starts and ends with a unit. */
export function stripOf(stretch: Stretch, profile: PicturesProfile): Recording {
  const { data, past = stretch.before } = stretch;
  const geometry = geometryOf(profile);
  const { unitBytes, unitValues, valueBytes } = geometry;
  const inUnits = (bytes: number): number => unitValues * Math.floor(bytes / unitBytes);
  const start = inUnits(past.length);
  const end = past.length > 0 ? inUnits(past.length + data.length) : data.length / valueBytes;
  const first = Math.max(0, start - settledFrom(geometry));
  const values = new Uint16Array(Math.ceil(end) - first);
  const view = paddedView(concatBytes([past.subarray(first * valueBytes), data]), valueBytes);
  new Values(profile).load(view, 0, values, 0, values.length);
  return { samples: new Int32Array(values), firstScored: start - first };
}

/** The folded misses of each strip, in the order of the groups. */
export function inGroups(strips: readonly Recording[], profile: PicturesProfile): Recording[] {
  const predictor = new Predictor(profile);
  const { unitValues } = predictor.geometry;
  return strips.map(({ samples: values, firstScored }) => {
    const misses = new Int32Array(roundedUp(values.length, unitValues));
    predictor.reset();
    for (let first = 0; first < values.length; first += BATCH_VALUES) {
      const batch = values.subarray(first, first + BATCH_VALUES);
      const count = roundedUp(batch.length, unitValues);
      predictor.values.set(batch, predictor.at);
      predictor.predict(count, batch.length);
      predictor.pass(count);
      misses.set(predictor.misses.subarray(0, count), first);
    }
    return { samples: misses, firstScored };
  });
}

export function tallyOf(grouped: readonly Recording[], profile: PicturesProfile): GroupTally {
  return new GroupTally(profile.sampleBits).addAll(grouped, new Levels(profile));
}

function groupsOf(parts: readonly Stretch[], profile: PicturesProfile): Recording[] {
  return inGroups(
    parts.map((part) => stripOf(part, profile)),
    profile,
  );
}

/** With each stretch as a frame; exact for one that has no past. */
export function picturesCodedBytes(parts: readonly Stretch[], profile: PicturesProfile): number {
  const code = picturesCode(profile);
  return sum(groupsOf(parts, profile).map((each) => frameBytes(code, tallyOf([each], profile))));
}

/** In the order of the values, for each: its folded miss, and its share of its group's codeword. */
export function costsOf(
  profile: PicturesProfile,
  stretch: Stretch,
): { misses: Int32Array; bits: Float32Array } {
  const { stride, unitValues, valueBytes } = geometryOf(profile);
  const [{ samples: grouped, firstScored }] = groupsOf([stretch], profile);
  const misses = new Int32Array(Math.floor(stretch.data.length / valueBytes));
  const bits = new Float32Array(misses.length);
  const tally = new GroupTally(profile.sampleBits);
  const levels = new Levels(profile);
  for (let at = 0, before = 0; at < grouped.length; at += GROUP) {
    levels.follow(tally.add(grouped, at, levels.level));
    const soFar = tally.bitsUnder(profile);
    const first = at - (at % unitValues) + (at % unitValues) / GROUP - firstScored;
    for (let index = 0; index < GROUP && first >= 0; index++) {
      misses[first + index * stride] = grouped[at + index];
      bits[first + index * stride] = (soFar - before) / GROUP;
    }
    before = soFar;
  }
  return { misses, bits };
}
