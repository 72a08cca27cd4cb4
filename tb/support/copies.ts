// Profiles with copies, and captures that reach the edges of the copy stage.
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { span } from '../../model/arithmetic.js';
import { BitWriter } from '../../model/bits/streams.js';
import { dataOf } from '../../model/fitted/kinds/bits/coders/predictor.js';
import { FULL_REPEAT, LONG_RUN } from '../../model/fitted/kinds/copies/code.js';
import { type CopiesProfile, REPEAT_CLASSES } from '../../model/fitted/kinds/copies/profile.js';
import { farthestOf } from '../../model/fitted/kinds/copies/search.js';
import { seededRandom } from '../../model/random.js';
import { parseProfile } from '../../model/schemes/saved-profile.js';
import { randomLengths } from './random-lengths.js';

export const [LOGIC8, LOGIC16] = [8, 16].map((probes) =>
  parseProfile<CopiesProfile>(
    readFileSync(new URL(`../../profiles/logic${probes}.json`, import.meta.url)),
  ),
);

/** With a random header code. */
export function copiesProfile(
  seed: number,
  { runClasses = 13, ...fields }: Partial<CopiesProfile> & { runClasses?: number } = {},
): CopiesProfile {
  const profile = { ...LOGIC8, ...fields };
  const distanceClasses = Math.log2(profile.window);
  const symbols = runClasses + profile.maxRank + distanceClasses + REPEAT_CLASSES + 2;
  const take = randomLengths(seededRandom(seed), symbols);
  return {
    ...profile,
    runHeaderBits: take(runClasses),
    weightHeaderBits: take(profile.maxRank),
    rawHeaderBits: take(1)[0],
    distanceHeaderBits: take(distanceClasses),
    repeatHeaderBits: take(REPEAT_CLASSES),
    endHeaderBits: take(1)[0],
  };
}

export const anyCopies = fc
  .tuple(
    fc.nat(),
    fc.record({
      n: fc.constantFrom(8, 16, 32),
      maxRank: fc.nat(4),
      window: fc.constantFrom(256, 256, 1024, 16384),
      matchLengths: fc.constantFrom([3, 8], [2], [32], [2, 3], [2, 6, 20], [3, 10, 32]),
      runClasses: fc.constantFrom(9, 13),
    }),
    fc.constantFrom({}, { taps: [], guesses: [0] }, { taps: [16, 300], guesses: [0, 1, 1, 0] }),
  )
  .map(([seed, fields, predictor]) => copiesProfile(seed, { ...fields, ...predictor }));

/** So many empty blocks, and then a block. */
export type Event = [run: number, block: number];

export function captureOf(profile: CopiesProfile, events: Event[], lastRun = 0): Uint8Array {
  const residual = new BitWriter();
  for (const [run, block] of events) residual.writeBig(BigInt(block), profile.n * (run + 1));
  residual.writeBig(0n, profile.n * lastRun);
  return dataOf(profile, residual.takeBytes());
}

/** No two are equal, and none is FILLER. */
export const distinct = (count: number, from = 0): Event[] =>
  span(from, from + count - 1).map((at) => [Math.floor(at / 250), 2 + (at % 250)]);

const FILLER: Event = [0, 1];

export const cycled = (events: Event[], count: number): Event[] =>
  span(0, count - 1).map((at) => events[at % events.length]);

/** A stretch, and the same again from this distance. What lies between takes few entries of a hash table. */
export function echoed(distance: number): Event[] {
  const stretch = distinct(40);
  return [...stretch, ...cycled([FILLER], distance - stretch.length), ...stretch];
}

/** Frames to be sent in this order. */
export function hardCaptures(profile: CopiesProfile): Uint8Array[] {
  const { window, matchLengths, runHeaderBits } = profile;
  const [shortest] = matchLengths;
  const [farthest, fullRun] = [farthestOf(profile), 2 ** (runHeaderBits.length - 1)];
  const around = (value: number): number[] => span(value - 1, value + 1);
  const stretch = distinct(50);
  const overlapping = span(1, 9).map((period) => cycled(distinct(period), 70 + period));
  const atEdge = [...around(farthest), ...around(window)].map(echoed);
  const longest = [...around(FULL_REPEAT), 2 * FULL_REPEAT].flatMap((repeat) => {
    const copy = cycled([FILLER], 1 + shortest + repeat);
    return [copy, [...copy, ...distinct(1)]];
  });
  // Every stretch that stops short of a hash, fills it, or runs on, at the frame's end or not.
  const cutShort = span(1, Math.max(...matchLengths) + 2).flatMap((length) => {
    const copy = [...stretch, ...stretch.slice(0, length)];
    return [copy, [...copy, FILLER, ...stretch.slice(length + 1)]];
  });
  const withRuns = [...around(LONG_RUN), 257, ...around(fullRun), fullRun + LONG_RUN].map((run) =>
    cycled([[run, 3], FILLER], 2 * shortest + 6),
  );
  // The tables' tags tell only the latest few frames apart.
  const shared = [...cycled([stretch], 9), stretch.slice(20), [FILLER, ...stretch, ...stretch]];
  return [
    ...[...overlapping, ...atEdge, ...longest, ...cutShort, ...withRuns, ...shared].map((events) =>
      captureOf(profile, events),
    ),
    ...[1, ...around(LONG_RUN), (shortest + 2) * fullRun + 1].map((lastRun) =>
      captureOf(profile, cycled(distinct(2), 20), lastRun),
    ),
  ];
}
