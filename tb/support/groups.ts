// Data that takes every path of the group code.
import { span, sum } from '../../model/arithmetic.js';
import { sampleLayout } from '../../model/bits/sample-format.js';
import { unitGroups } from '../../model/fitted/kinds/groups/arrangement.js';
import {
  clampedLevel,
  MAX_SUM,
  maxShift,
  quotientsOf,
  shiftOf,
  sizeOf,
} from '../../model/fitted/kinds/groups/code/group.js';
import { Levels } from '../../model/fitted/kinds/groups/coders/levels.js';
import { dataOfMisses } from '../../model/fitted/kinds/groups/coders/plain.js';
import type { GroupsProfile } from '../../model/fitted/kinds/groups/profile.js';
import { seededRandom } from '../../model/random.js';
import { record } from './signals.js';

const upTo = (most: number): number[] => span(0, most);

/** All four quotients that add up to at most 12. */
export const TUPLES = upTo(MAX_SUM).flatMap((q0) =>
  upTo(MAX_SUM - q0).flatMap((q1) =>
    upTo(MAX_SUM - q0 - q1).flatMap((q2) =>
      upTo(MAX_SUM - q0 - q1 - q2).map((q3) => [q0, q1, q2, q3]),
    ),
  ),
);

/** Collects groups of misses, and follows the level that they bring about. */
class Script {
  private readonly misses: number[] = [];
  private readonly levels: Levels;
  private readonly random = seededRandom(1);

  constructor(private readonly profile: GroupsProfile) {
    this.levels = new Levels(profile);
  }

  get level(): number {
    return clampedLevel(this.levels.level, this.profile.sampleBits);
  }

  add(quotients: number[], shift: number): void {
    const misses = quotients.map((each) => Math.floor((each + this.random()) * 2 ** shift));
    const taken = shiftOf(misses, this.level);
    this.levels.follow(sizeOf(taken, sum(quotientsOf(misses, taken))));
    this.misses.push(...misses);
  }

  data(): Uint8Array {
    while ((this.misses.length / 4) % unitGroups(this.profile.channels)) this.add([0, 0, 0, 0], 0);
    return dataOfMisses(this.profile, this.misses);
  }
}

/** Each tuple is coded once at the level of its time. */
export function everyTuple(profile: GroupsProfile): Uint8Array {
  const script = new Script(profile);
  for (const tuple of TUPLES) {
    const fits = (): boolean => Math.max(...tuple) < 2 ** (profile.sampleBits - script.level);
    while (!fits()) script.add([0, 0, 0, 0], 0);
    script.add(tuple, script.level);
  }
  return script.data();
}

/** The level climbs and falls, and on its way a group of each shift comes now and then. */
export function everyShift(profile: GroupsProfile): Uint8Array {
  const script = new Script(profile);
  const shifts = upTo(maxShift(profile.sampleBits));
  for (const usual of [...shifts, ...shifts.toReversed()]) {
    for (const shift of shifts) {
      span(0, 5 + (shift % 2)).forEach(() => script.add([1, 2, 0, 3], usual));
      script.add([3, shift % 4, 2, 3], shift);
    }
  }
  return script.data();
}

/** Full-scale swings, noise, and channels that are stuck. */
export function roughSignals(profile: GroupsProfile, rounds: number): Uint8Array[] {
  const { channels, sampleBits, sampleFormat } = profile;
  const { bytes, signed } = sampleLayout(sampleFormat);
  const random = seededRandom(channels);
  const least = -(signed ? 2 ** sampleBits : 256 ** bytes) / 2;
  const most = least + 2 ** sampleBits - 1;
  const noise = (): number => least + Math.floor(random() * 2 ** sampleBits);
  const signals: Parameters<typeof record>[2][] = [
    (round) => (round % 2 === 0 ? least : most),
    () => [least, most, least + 2 ** sampleBits / 2][Math.floor(3 * random())],
    noise,
    () => most,
    (_, channel) => (channel === channels - 1 ? noise() : least),
    (round, channel) => (channel % 2 === 0 && round < rounds / 2 ? noise() : most),
  ];
  return signals.map((signal, at) => record(profile, rounds * channels + at, signal));
}

export function hardFrames(profile: GroupsProfile): Uint8Array[] {
  const rounds = profile.channels > 64 ? 6 : 80;
  return [everyTuple(profile), everyShift(profile), ...roughSignals(profile, rounds)];
}
