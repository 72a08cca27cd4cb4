// The profiles for bits that could serve a file.
import { type Split, thinned } from '../../../../bits/split.js';
import { UsageError } from '../../../../errors.js';
import { counted, grouped } from '../../../../wording.js';
import {
  type Draft,
  type Drafts,
  type FitOutcome,
  type FitSearch,
  flagForBits,
  type KindFit,
} from '../../../frame/fitting.js';
import { type BitsProfile, BLOCK_SIZES, MAX_TAPS } from '../profile.js';
import { bitsCodeFor, codedSize } from './bits-code.js';
import { bitsRates } from './clocks.js';
import { fitPredictor } from './predictor-search.js';
import {
  type BlockStatistics,
  blockStatistics,
  type FilledBlocks,
  filledBlocks,
} from './statistics.js';

export const DEFAULT_BLOCK_BITS = 16;

/** Above 8, one more weight changes little. */
export const MAX_RANKS = [0, 1, 2, 3, 4, 5, 6, 7, 8, 10, 12, 16, 24, 32];

/** A header code has some twenty lengths, which this much settles. */
const COUNTED_BYTES = 1 << 20;

/** A core's clocks are counted on this much. */
const TIMED_BYTES = 1 << 18;

/** The block sizes to try that the core's options allow. Refuses options that allow none. */
export function blockSizesFor(search: FitSearch): number[] {
  const wanted = search.n ? [search.n] : search.isWide ? BLOCK_SIZES : [];
  const refusals: UsageError[] = [];
  const sizes = [...new Set([search.n ?? DEFAULT_BLOCK_BITS, ...wanted])].filter((n) => {
    try {
      search.checkUnit(n / 8);
      return n >= (search.maxRank ?? 0);
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      refusals.push(error);
      return false;
    }
  });
  if (sizes.length === 0) throw refusals[0];
  return sizes;
}

function draftOf(
  profile: BitsProfile,
  unseen: BlockStatistics,
  filled: () => FilledBlocks,
  rowBits?: number,
): Draft<BitsProfile> {
  return {
    profile,
    asFrames: codedSize(unseen, profile).bytes,
    rowBits: rowBits && profile.taps.some((tap) => tap >= rowBits - 2) ? rowBits : undefined,
    rates(buses) {
      const isSteady = buses.beatUnits === 1 && 8 * buses.codeBytes >= profile.n;
      return isSteady ? undefined : bitsRates(filled(), profile, buses);
    },
  };
}

/** Every K, with the best predictor; or, in a wide search, with every n and fewer taps too. */
function searchBits(split: Split, search: FitSearch): Drafts<BitsProfile> {
  const sizes = blockSizesFor(search);
  const { choices, rowBits } = fitPredictor(split.fitted, split.heldOut, {
    n: sizes[0],
    maxTaps: search.taps ?? MAX_TAPS,
    maxRank: search.maxRank,
    rowBits: search.rowBits,
    isQuick: search.isQuick,
    onProgress: search.onProgress,
  });
  const thin = thinned(split.fitted, COUNTED_BYTES / (search.isQuick ? 8 : 1));
  const ranks = search.maxRank === undefined ? MAX_RANKS : [search.maxRank];
  const drafts = sizes.flatMap((n) =>
    (search.isWide ? choices : choices.slice(-1)).flatMap(({ predictor }) => {
      const [seen, unseen] = [thin, split.heldOut].map((part) =>
        blockStatistics(part, n, predictor),
      );
      let found: FilledBlocks | undefined;
      const filled = (): FilledBlocks =>
        (found ??= filledBlocks(thinned(split.heldOut, TIMED_BYTES), n, predictor));
      // The best number of run classes hardly depends on K.
      const runClasses = search.isQuick ? bitsCodeFor(seen, n / 4).runHeaderBits.length : undefined;
      return ranks
        .filter((maxRank) => maxRank <= n)
        .map((maxRank) => draftOf(bitsCodeFor(seen, maxRank, runClasses), unseen, filled, rowBits));
    }),
  );
  return { drafts, rowBits };
}

function explainBits(profile: BitsProfile, { rowBits, rams }: FitOutcome): string {
  const { n, maxRank, taps, guesses } = profile;
  const found = [
    `Sparse bits${guesses[0] === 1 ? ', mostly ones' : ''}`,
    rowBits && `in rows of ${grouped(rowBits)} bits`,
  ];
  const memory = `take${taps.length > 1 ? '' : 's'} ${rams ? counted(rams, 'RAM') : 'no RAM'}`;
  const predictor =
    taps.length === 0
      ? 'No taps, and no RAM.'
      : `Each bit is guessed from ${counted(taps.length, 'tap')} (${taps.join(', ')} bits back), which ${memory} a side.`;
  return `${found.filter(Boolean).join(', ')}: blocks of n = ${n}, ranked up to K = ${maxRank} ones. ${predictor}`;
}

export const BITS_FIT: KindFit<BitsProfile> = {
  claims: (search) => flagForBits(search) !== undefined || search.rowBits !== undefined,
  unasked: 'usual',
  check: blockSizesFor,
  search: searchBits,
  sizer(parts) {
    // Profiles of one n and predictor share their counts.
    const known = new Map<string, BlockStatistics>();
    return {
      bytes(profile) {
        const key = `${profile.n}: ${profile.taps.join()}: ${profile.guesses.join('')}`;
        const statistics = known.get(key) ?? blockStatistics(parts, profile.n, profile);
        known.set(key, statistics);
        return codedSize(statistics, profile).bytes;
      },
    };
  },
  explain: explainBits,
};
