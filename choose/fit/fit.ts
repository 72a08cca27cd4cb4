// From a sample to the options of a core.
import { bytesIn, type Split } from '../../model/bits/split.js';
import type { KindFit } from '../../model/fitted/frame/fitting.js';
import type { FittedProfile, KindName } from '../../model/fitted/frame/profile.js';
import { KIND_NAMES, KINDS } from '../../model/fitted/kind.js';
import { type Candidate, candidatesIfAny, candidatesOf, isClearGain } from './candidates.js';
import { atKnee, hasRoom, withinCells, withinRoom } from './choice.js';
import { withExtraStage } from './extra-stage.js';
import { askedKind, checkFitOptions, type FitOptions, type Room } from './options.js';
import { splitFiles } from './sample.js';

/** How far a core may lie above its estimate, where nothing is synthesized to make sure. */
export const ESTIMATE_MARGIN = 1.06;
/** With less to spare than this, a core may not fit its part, so smaller ones are sought too. */
const SURE_MARGIN = 1.25;

export interface Fit extends Candidate {
  profile: FittedProfile;
  /** The part of the sample that was not fitted, which `codedBytes` is the size of. */
  heldOutBytes: number;
}

export interface Survey {
  split: Split;
  candidates: Candidate[];
  room?: Room;
}

const unasked = (role: KindFit<unknown>['unasked']): KindName[] =>
  KIND_NAMES.filter((name) => KINDS[name].fit.unasked === role);

/** Refuses, before any long work, options or a file that no core could come of. */
export function checkedSplit(files: readonly Uint8Array[], options: FitOptions): Split {
  checkFitOptions({ ...options, kind: askedKind(options) ?? unasked('usual')[0] });
  return splitFiles(files, options.packet);
}

function candidatesFor(split: Split, options: FitOptions, isWide: boolean): Candidate[] {
  const asked = askedKind(options);
  const off = asked && KINDS[asked].fit.extraStage?.off;
  if (off) {
    const kind = options.kind === asked ? undefined : options.kind;
    const plain = candidatesFor(split, { ...options, ...off, kind }, isWide);
    return withExtraStage(asked, split, options, plain);
  }
  const { candidates } = candidatesOf(asked ?? unasked('usual')[0], split, options, isWide);
  const rivals = (asked ? [] : unasked('rival'))
    .flatMap((kind) => candidatesIfAny(kind, split, options, isWide))
    .filter((guess) => isClearGain(split, guess, candidates));
  // A budget too small for a guess may still hold a core of the usual kind.
  const isOutdone = rivals.length > 0 && !isWide;
  return isOutdone ? rivals : [...rivals, ...candidates];
}

export function surveyFits(split: Split, options: FitOptions): Survey {
  const { maxCells, room } = options;
  const candidates = candidatesFor(split, options, maxCells !== undefined);
  const isTight = room && !maxCells && !hasRoom(atKnee(candidates), room, SURE_MARGIN);
  return { split, room, candidates: isTight ? candidatesFor(split, options, true) : candidates };
}

export function chooseFit(survey: Survey, maxCells?: number, margin = ESTIMATE_MARGIN): Fit {
  const { split, room } = survey;
  const candidates = room ? withinRoom(survey.candidates, room, margin) : survey.candidates;
  const chosen = maxCells ? withinCells(candidates, maxCells, margin) : atKnee(candidates);
  return { ...chosen, profile: chosen.core.profile, heldOutBytes: bytesIn(split.heldOut) };
}

/** Fits a version-2 profile to typical data, each file one frame. It runs no tool. */
export function fit(files: Uint8Array | readonly Uint8Array[], options: FitOptions = {}): Fit {
  const list = Array.isArray(files) ? files : [files];
  return chooseFit(surveyFits(checkedSplit(list, options), options), options.maxCells);
}
