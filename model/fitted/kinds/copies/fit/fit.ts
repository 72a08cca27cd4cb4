// The profiles with copies that could serve a sample.
import { sum } from '../../../../arithmetic.js';
import { bytesIn, type Split } from '../../../../bits/split.js';
import { UsageError } from '../../../../errors.js';
import { counted, grouped } from '../../../../wording.js';
import type { Draft, Drafts, FitOutcome, FitSearch, KindFit } from '../../../frame/fitting.js';
import { MAX_HEADER_BITS } from '../../../frame/profile.js';
import type { Predictor } from '../../bits/coders/predictor.js';
import { blockSizesFor, MAX_RANKS } from '../../bits/fit/fit.js';
import { BUILT_IN_RANK, logicProfile, sampleBefore } from '../built-in.js';
import { copiesCode } from '../code.js';
import { type CopiesProfile, DEFAULT_WINDOW, MAX_PROBES, WINDOWS } from '../profile.js';
import {
  addedCounts,
  codedBytes,
  type CopyShape,
  entriesOf,
  fitHeaders,
  profileOf,
} from './header-code.js';
import { talliesOf, type Tally } from './tally.js';

/** The first is tried with every predictor, and the others with the best. */
const MATCH_LENGTHS = [[3, 8], [2, 6], [4, 12], [4]];
/** A third table pays for its RAM where the window already takes much. */
const WITH_LARGE_WINDOW = [
  [2, 6, 20],
  [3, 10, 32],
];

/** The core's matcher reads an event again after it has turned to a new distance. */
const CLOCKS_TO_TURN = 3;

const isCapture = ({ probes = 0 }: { probes?: number }): boolean =>
  probes > 0 && probes <= MAX_PROBES;

function checkSearch(search: FitSearch): number[] {
  const { window = DEFAULT_WINDOW, lanes = 1 } = search;
  if (!WINDOWS.includes(window)) {
    const nearest = WINDOWS.find((size) => window < 1.5 * size) ?? WINDOWS.at(-1);
    throw new UsageError(
      `--window is 0, or a power of two from ${WINDOWS[0]} to ${WINDOWS.at(-1)}; the nearest that works is --window ${nearest}`,
    );
  }
  if (search.samples ?? search.channels ?? search.width) {
    throw new UsageError('--window is for bits, not for samples or pictures; leave it out');
  }
  if (lanes > 1) {
    throw new UsageError('copies have one lane; take --arch skip for more speed, or --window 0');
  }
  // Blocks of 8 bits halve the rate, but their events take a third less RAM, and repeat more often.
  const isWide = search.isWide || window > DEFAULT_WINDOW;
  return blockSizesFor({ ...search, isWide }).filter((n) => n !== 32 || search.isWide || search.n);
}

/** The sample before, for each size that a sample may have; the taps that pay without copies; none. */
function predictorsFor(search: FitSearch): (Predictor & { probes: number })[] {
  const { without, taps = Infinity } = search;
  const stated = isCapture(search) ? search.probes : undefined;
  const fitted = without && 'guesses' in without ? [without] : [];
  const all = [
    ...(stated ? [stated] : [8, 16, 32]).map((probes) => ({ ...sampleBefore(probes), probes })),
    ...[...fitted, { taps: [], guesses: [0] }].map(({ taps, guesses }) => ({
      taps,
      guesses,
      probes: stated ?? 0,
    })),
  ];
  const key = (each: Predictor): string => [each.taps, each.guesses].join(':');
  return all.filter(
    (each, at) => each.taps.length <= taps && all.findIndex((one) => key(one) === key(each)) === at,
  );
}

interface Trial {
  shape: CopyShape;
  seen: Tally[];
  unseen: Tally[];
}

function trialOf({ fitted, heldOut }: Split, shape: CopyShape): Trial {
  const tallies = talliesOf([...fitted, ...heldOut], shape);
  return { shape, seen: tallies.slice(0, fitted.length), unseen: tallies.slice(fitted.length) };
}

/** A small sample says little about the next capture, so the built-in code counts as so many codewords. */
const PRIOR_CODEWORDS = 1000;

function priorCounts(shape: CopyShape, maxRank: number): number[] {
  const builtIn = copiesCode(logicProfile(8)).symbols;
  return entriesOf(shape, maxRank).map(({ label }) => {
    const bits = builtIn.find((symbol) => symbol.label === label)?.header.bits ?? MAX_HEADER_BITS;
    return Math.round(PRIOR_CODEWORDS * 2 ** -bits);
  });
}

function fittedProfile({ shape, seen }: Trial, maxRank: number): CopiesProfile {
  const counts = [priorCounts(shape, maxRank), ...seen.map((tally) => tally.counts(maxRank))];
  return profileOf(shape, maxRank, fitHeaders(shape, maxRank, addedCounts(counts)));
}

function draftOf(profile: CopiesProfile, unseen: Tally[], dataBytes: number): Draft<CopiesProfile> {
  const total = (count: (tally: Tally) => number): number => sum(unseen.map(count));
  const asFrames = codedBytes(unseen, profile);
  const events = total(({ weights, copied }) => sum(weights) + copied);
  const turns = CLOCKS_TO_TURN * total(({ distances }) => sum(distances));
  const rates: Draft<CopiesProfile>['rates'] = (buses) => {
    if (buses.beatUnits === 1) return undefined;
    // As if no event shared its beat, or its run, with another.
    const beats = dataBytes / buses.dataBytes;
    const runs = total((tally) => sum(tally.runs));
    const rate = (clocks: number): number =>
      dataBytes / Math.max(clocks, asFrames / buses.codeBytes);
    const idle = Math.max(0, beats - events);
    return {
      encoder: rate(Math.max(events + idle, events + turns)),
      decoder: rate(Math.max(events + idle, events + runs)),
    };
  };
  return { profile, asFrames, rates };
}

/** The built-in profile, if the request allows it and this trial counted for it. */
function builtInDrafts(trial: Trial, search: FitSearch, split: Split): Draft<CopiesProfile>[] {
  const { probes, window, n, taps } = trial.shape;
  const profile = logicProfile(probes);
  const isAllowed =
    probes > 0 &&
    window >= profile.window &&
    n === profile.n &&
    taps.join() === profile.taps.join() &&
    (search.maxRank ?? BUILT_IN_RANK) === BUILT_IN_RANK;
  if (!isAllowed) return [];
  const { unseen } = window === profile.window ? trial : trialOf(split, profile);
  return [{ ...draftOf(profile, unseen, bytesIn(split.heldOut)), isBuiltIn: true }];
}

function searchCopies(split: Split, search: FitSearch): Drafts<CopiesProfile> {
  const [n, ...otherSizes] = checkSearch(search) as CopiesProfile['n'][];
  const { window = DEFAULT_WINDOW, maxRank } = search;
  const [usual, ...others] = [
    ...MATCH_LENGTHS,
    ...(window > DEFAULT_WINDOW ? WITH_LARGE_WINDOW : []),
  ];
  const first = predictorsFor(search).map((predictor) =>
    trialOf(split, { ...predictor, n, window, matchLengths: usual }),
  );
  const sizes = first.map((trial) => codedBytes(trial.unseen, fittedProfile(trial, BUILT_IN_RANK)));
  const { shape } = first[sizes.indexOf(Math.min(...sizes))];
  const shapes = [
    ...others.map((matchLengths) => ({ ...shape, matchLengths })),
    ...otherSizes.flatMap((size) =>
      [usual, ...others].map((matchLengths) => ({ ...shape, n: size, matchLengths })),
    ),
  ];
  const trials = [...first, ...shapes.map((each) => trialOf(split, each))];
  const ranksFor = (bits: number): number[] =>
    maxRank === undefined ? MAX_RANKS.filter((rank) => rank <= bits / 2) : [maxRank];
  const dataBytes = bytesIn(split.heldOut);
  const drafts = trials.flatMap((trial) =>
    ranksFor(trial.shape.n).map((rank) =>
      draftOf(fittedProfile(trial, rank), trial.unseen, dataBytes),
    ),
  );
  return { drafts: [...first.flatMap((trial) => builtInDrafts(trial, search, split)), ...drafts] };
}

function explainCopies(profile: CopiesProfile, { rams }: FitOutcome): string {
  const { probes, window, n, maxRank, taps } = profile;
  const found = probes > 0 ? `A logic capture of up to ${counted(probes, 'probe')}` : 'Bits';
  const guess =
    taps.length === 0 ? 'no taps' : `${counted(taps.length, 'tap')} (${taps.join(', ')} bits back)`;
  return `${found}, with repeats: copies from a window of ${grouped(window)} events, ${guess}, and blocks of n = ${n}, ranked up to K = ${maxRank} ones. The encoder takes ${counted(rams, 'RAM')}.`;
}

export const COPIES_FIT: KindFit<CopiesProfile> = {
  claims({ window, probes, taps, lanes = 1 }) {
    // With no taps, the user asks for no RAM.
    return window === undefined ? isCapture({ probes }) && lanes === 1 && taps !== 0 : window !== 0;
  },
  unasked: 'never',
  extraStage: {
    off: { window: 0 },
    suggested: { window: DEFAULT_WINDOW },
    flags: `--window ${DEFAULT_WINDOW}`,
  },
  explored: ({ samples, width }) => (samples || width ? undefined : { window: DEFAULT_WINDOW }),
  flags: ({ window }) => ['--window', String(window)],
  check: checkSearch,
  search: searchCopies,
  sizer(parts) {
    // Profiles that differ only in K and their headers share their tallies.
    const known = new Map<string, Tally[]>();
    return {
      bytes(profile) {
        const { n, window, matchLengths, taps, guesses, runHeaderBits } = profile;
        const key = [n, window, matchLengths, taps, guesses, runHeaderBits.length].join(':');
        const tallies = known.get(key) ?? talliesOf(parts, profile, runHeaderBits.length);
        known.set(key, tallies);
        return codedBytes(tallies, profile);
      },
    };
  },
  explain: explainCopies,
};
