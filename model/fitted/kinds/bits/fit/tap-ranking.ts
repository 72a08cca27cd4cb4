// Coding the sample for each of some hundred distances would take too long, so counts on a few
// members of each context pick the distances that are worth it.
import { sum } from '../../../../arithmetic.js';
import { countOnes, wordBefore } from '../../../../bits/words.js';
import { seededRandom } from '../../../../random.js';
import type { Contexts, Group } from './contexts.js';

/** The members that are looked at, in all groups together. */
export const PROBES = 1 << 15;

/** How little some taps tell about a bit. */
export interface Doubt {
  misses: number;
  /** It also falls for a tap that changes no guess until a second one joins it. */
  entropy: number;
}

/** Members are drawn at random: a fixed stride could fall into step with the rows of an image. */
function drawn(group: Group, count: number): Group {
  const stride = group.members.length / 2 / count;
  if (!(stride > 1)) return group;
  const random = seededRandom(count);
  const members = new Int32Array(2 * count);
  let bits = 0;
  for (let index = 0; index < count; index++) {
    const from = 2 * Math.floor((index + random()) * stride);
    members[2 * index] = group.members[from];
    members[2 * index + 1] = group.members[from + 1];
    bits += countOnes(group.members[from + 1]);
  }
  return { members, bits };
}

function shareOfOnes({ members, bits }: Group, words: Int32Array, distance: number): number {
  let ones = 0;
  for (let index = 0; index < members.length; index += 2) {
    ones += countOnes(members[index + 1] & wordBefore(words, members[index], distance));
  }
  return ones / Math.max(1, bits);
}

const timesLog = (count: number): number => (count > 0 ? count * Math.log2(count) : 0);

/** `counts` holds the zeros, then the ones, of each context. */
export function doubtOf(counts: number[]): Doubt {
  const doubt = { misses: 0, entropy: 0 };
  for (let at = 0; at < counts.length; at += 2) {
    const [zeros, ones] = [counts[at], counts[at + 1]];
    doubt.misses += Math.min(zeros, ones);
    doubt.entropy += timesLog(zeros + ones) - timesLog(zeros) - timesLog(ones);
  }
  return doubt;
}

/** About the doubt that would be left with one more tap, at each of the distances. */
export function prospectsOf(
  { tape, groups }: Contexts,
  distances: number[],
  probeCount: number,
): (Doubt & { distance: number })[] {
  // By square roots, so that the rare groups, which hold the misses, are seen well.
  const claims = groups.map(({ members }) => Math.sqrt(members.length));
  const probesForClaim = probeCount / sum(claims);
  const probes = groups.map((group, at) => drawn(group, Math.ceil(claims[at] * probesForClaim)));
  return distances.map((distance) => {
    const set = probes.map(
      (probe, at) => groups[at].bits * shareOfOnes(probe, tape.words, distance),
    );
    const counts = [...set, ...set.map((ones, at) => groups[at].bits - ones)];
    return { distance, ...doubtOf(counts) };
  });
}
