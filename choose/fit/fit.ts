// From a sample to the options of a core.
import { bytesIn, type Split } from '../../model/bits/split.js';
import type { KindFit } from '../../model/fitted/frame/fitting.js';
import type { FittedProfile, KindName } from '../../model/fitted/frame/profile.js';
import { KIND_NAMES, KINDS } from '../../model/fitted/kind.js';
import { type Candidate, candidatesIfAny, candidatesOf, isClearGain } from './candidates.js';
import { atKnee, withinCells } from './choice.js';
import { askedKind, checkFitOptions, type FitOptions } from './options.js';
import { splitFiles } from './sample.js';

/** How far a core may lie above its estimate, where nothing is synthesized to make sure. */
export const ESTIMATE_MARGIN = 1.06;

export interface Fit extends Candidate {
  profile: FittedProfile;
  /** The part of the sample that was not fitted, which `codedBytes` is the size of. */
  heldOutBytes: number;
}

export interface Survey {
  split: Split;
  candidates: Candidate[];
}

const unasked = (role: KindFit<unknown>['unasked']): KindName[] =>
  KIND_NAMES.filter((name) => KINDS[name].fit.unasked === role);

/** Refuses, before any long work, options or a file that no core could come of. */
export function checkedSplit(files: readonly Uint8Array[], options: FitOptions): Split {
  checkFitOptions({ ...options, kind: askedKind(options) ?? unasked('usual')[0] });
  return splitFiles(files, options.packet);
}

export function surveyFits(split: Split, options: FitOptions): Survey {
  const asked = askedKind(options);
  const { candidates } = candidatesOf(asked ?? unasked('usual')[0], split, options);
  const rivals = (asked ? [] : unasked('rival'))
    .flatMap((kind) => candidatesIfAny(kind, split, options))
    .filter((guess) => isClearGain(split, guess, candidates));
  // A budget too small for a guess may still hold a core of the usual kind.
  const isOutdone = rivals.length > 0 && !options.maxCells;
  return { split, candidates: isOutdone ? rivals : [...rivals, ...candidates] };
}

export function chooseFit(survey: Survey, maxCells?: number, margin = ESTIMATE_MARGIN): Fit {
  const { split, candidates } = survey;
  const chosen = maxCells ? withinCells(candidates, maxCells, margin) : atKnee(candidates);
  return { ...chosen, profile: chosen.core.profile, heldOutBytes: bytesIn(split.heldOut) };
}

/** Fits a version-2 profile to typical data, each file one frame. It runs no tool. */
export function fit(files: Uint8Array | readonly Uint8Array[], options: FitOptions = {}): Fit {
  const list = Array.isArray(files) ? files : [files];
  return chooseFit(surveyFits(checkedSplit(list, options), options), options.maxCells);
}
