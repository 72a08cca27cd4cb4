// The bits of a tape, sorted by their own value and by the values at some taps. Truth tables are
// fitted, and residuals made, from these groups, 32 bits at a time.
import { span, sum } from '../../../../arithmetic.js';
import { countOnes, wordBefore } from '../../../../bits/words.js';
import type { Predictor } from '../coders/predictor.js';
import type { Tape } from './tape.js';

export interface Group {
  /** Pairs: the index of a word, and the mask of its bits that belong to the group. */
  members: Int32Array;
  bits: number;
}

export interface Contexts {
  tape: Tape;
  /** In any order. */
  taps: number[];
  /** Bit 0 of the index is the bits' own value, and bit i + 1 the value at tap i. */
  groups: Group[];
}

/** Reused, since fresh memory would cost more than the work. */
let scratch = new Int32Array(0);

/** The members with a 0 at `distance`, and those with a 1. */
function divide({ members, bits }: Group, words: Int32Array, distance: number): Group[] {
  if (scratch.length < 2 * members.length) scratch = new Int32Array(2 * members.length);
  const [zeros, ones] = [scratch, scratch.subarray(members.length)];
  let zerosEnd = 0;
  let onesEnd = 0;
  let oneBits = 0;
  for (let index = 0; index < members.length; index += 2) {
    const at = members[index];
    const mask = members[index + 1];
    const set = mask & wordBefore(words, at, distance);
    if (set !== mask) {
      zeros[zerosEnd++] = at;
      zeros[zerosEnd++] = mask ^ set;
    }
    if (set !== 0) {
      ones[onesEnd++] = at;
      ones[onesEnd++] = set;
      oneBits += countOnes(set);
    }
  }
  return [
    { members: zeros.slice(0, zerosEnd), bits: bits - oneBits },
    { members: ones.slice(0, onesEnd), bits: oneBits },
  ];
}

function everyBit({ n, tracks, words }: Tape): Group {
  const members = new Int32Array(2 * words.length);
  let end = 0;
  for (const { start, blocks } of tracks) {
    for (let bit = 0; bit < n * blocks; bit += 32) {
      members[end++] = start + bit / 32;
      members[end++] = -1 << Math.max(0, bit + 32 - n * blocks);
    }
  }
  return { members: members.subarray(0, end), bits: n * sum(tracks.map(({ blocks }) => blocks)) };
}

export function withTap({ tape, taps, groups }: Contexts, distance: number): Contexts {
  const halves = groups.map((group) => divide(group, tape.words, distance));
  return {
    tape,
    taps: [...taps, distance],
    groups: [0, 1].flatMap((value) => halves.map((half) => half[value])),
  };
}

export function contextsOf(tape: Tape, taps: readonly number[] = []): Contexts {
  const bare: Contexts = { tape, taps: [], groups: divide(everyBit(tape), tape.words, 0) };
  return taps.reduce(withTap, bare);
}

export function toggle(residual: Int32Array, { members }: Group): void {
  for (let index = 0; index < members.length; index += 2) {
    residual[members[index]] ^= members[index + 1];
  }
}

/** The bits that are guessed wrong, laid out like the tape's words. */
export function missesOf({ tape, groups }: Contexts, guesses: readonly number[]): Int32Array {
  const residual = new Int32Array(tape.words.length);
  guesses.forEach((guess, context) => toggle(residual, groups[2 * context + 1 - guess]));
  return residual;
}

/** `counts` is indexed like the groups. A tie, as in an unseen context, does without the last tap. */
function majorities(counts: number[]): number[] {
  const contexts = counts.length / 2;
  // Data is inverted only if its ones lead by more than chance.
  if (contexts === 1) return [Number(counts[1] - counts[0] > 4 * Math.sqrt(sum(counts)))];
  const fallback = majorities(
    span(0, contexts - 1).map((at) => counts[at] + counts[at + contexts]),
  );
  return span(0, contexts - 1).map((context) => {
    const lead = counts[2 * context + 1] - counts[2 * context];
    return lead === 0 ? fallback[context % fallback.length] : Number(lead > 0);
  });
}

export function majorityGuesses({ groups }: Contexts): number[] {
  return majorities(groups.map(({ bits }) => bits));
}

/** The same predictor as a profile holds it. */
export function nearestFirst({ taps, guesses }: Predictor): Predictor {
  const sorted = taps.toSorted((a, b) => a - b);
  const indexOf = (context: number): number =>
    sum(sorted.map((tap, place) => ((context >> place) & 1) << taps.indexOf(tap)));
  return { taps: sorted, guesses: guesses.map((_, context) => guesses[indexOf(context)]) };
}
