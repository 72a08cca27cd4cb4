// The version-2 cores that could serve a sample, each with its size on unseen data and its cost.
import type { Side } from '../../gen/design.js';
import { estimateFittedCost } from '../../gen/fitted/cost/fitted-cost.js';
import { fittedShape } from '../../gen/fitted/kind.js';
import type { CoreOptions } from '../../gen/options.js';
import type { PairCost } from '../../gen/parts/cost/cost.js';
import { bytesIn, type Split } from '../../model/bits/split.js';
import { UsageError } from '../../model/errors.js';
import type { Draft, Haste } from '../../model/fitted/frame/fitting.js';
import type { FittedProfile, KindName } from '../../model/fitted/frame/profile.js';
import { kindOf } from '../../model/fitted/kind.js';
import { type FitOptions, searchFor, shapeOptions } from './options.js';
import { estimatedRates, type IdleWidth, idleWidths } from './rates.js';
import { sizeAsSent } from './sample.js';

export interface Candidate {
  /** What `generate` takes. */
  core: CoreOptions & { profile: FittedProfile };
  /** The size of the part of the sample that was held out, coded. */
  codedBytes: number;
  /** The knee never lies at a core that codes larger than this one. */
  isToBeat?: boolean;
  /** An estimate for the iCE40. */
  cost: PairCost;
  /** About what each side makes of that part. */
  bytesPerClock: Record<Side, number>;
  idleWidths: IdleWidth[];
  /** About what each side makes of it, if the core skips; with lanes, only the decoder does. */
  skipBytesPerClock?: Record<Side, number>;
  /** The period that the taps follow, if they follow one. */
  rowBits?: number;
}

export interface Candidates {
  candidates: Candidate[];
  /** The row that the search found, whether or not a candidate follows it. */
  rowBits?: number;
}

function candidateOf(split: Split, draft: Draft<FittedProfile>, options: FitOptions): Candidate {
  const { profile, asFrames, rowBits } = draft;
  const core = { profile, ...shapeOptions(options) };
  const shape = fittedShape({ profile, packet: options.packet }, core);
  const codedBytes = sizeAsSent(split, asFrames, profile, options.packet);
  const pace = { rates: draft.rates, ratio: codedBytes / bytesIn(split.heldOut) };
  const bytesPerClock = estimatedRates(shape, pace);
  return {
    core,
    codedBytes,
    cost: estimateFittedCost(shape),
    bytesPerClock,
    idleWidths: idleWidths(shape, pace),
    ...(shape.beatUnits > 1 && draft.rates && { skipBytesPerClock: bytesPerClock }),
    ...(rowBits && { rowBits }),
    ...(draft.isBuiltIn && { isToBeat: true }),
  };
}

export function candidatesOf(
  kind: KindName,
  split: Split,
  options: FitOptions & Haste,
  isWide?: boolean,
): Candidates {
  const { drafts, rowBits } = kindOf({ kind }).fit.search(split, searchFor(kind, options, isWide));
  return { candidates: drafts.map((draft) => candidateOf(split, draft, options)), rowBits };
}

/** A guess must clearly beat the usual kind, and the data itself. */
const CLEAR_GAIN = 0.9;

export function isClearGain(split: Split, guess: Candidate, usual: Candidate[]): boolean {
  const others = [bytesIn(split.heldOut), ...usual.map(({ codedBytes }) => codedBytes)];
  return guess.codedBytes < CLEAR_GAIN * Math.min(...others);
}

/** Buses that suit the usual kind may not suit what the data turns out to be. */
export function candidatesIfAny(
  kind: KindName,
  split: Split,
  options: FitOptions & Haste,
  isWide?: boolean,
): Candidate[] {
  try {
    return candidatesOf(kind, split, options, isWide).candidates;
  } catch (error) {
    if (error instanceof UsageError) return [];
    throw error;
  }
}
