// From a sample to the options of a core.
import { UsageError } from '../../model/errors.js';
import type { FittedProfile } from '../../model/fitted/profile.js';
import { sampleLayout } from '../../model/bits/sample-format.js';
import { bytesIn, type Split } from '../../model/bits/split.js';
import { coreLayout } from '../../gen/fitted/shape.js';
import {
  bitsCandidates,
  blockSizesFor,
  type Candidate,
  looksLikeSamples,
  samplesCandidate,
} from './candidates.js';
import { atKnee, withinCells } from './choice.js';
import { checkFitOptions, type FitOptions, kindOf } from './options.js';
import { splitFiles } from './sample.js';

/** How far a core may lie above its estimate, where nothing is synthesized to make sure. */
export const ESTIMATE_MARGIN = 1.06;

export interface Fit extends Candidate {
  profile: FittedProfile;
  /** The part of the sample that was not fitted, which `codedBytes` is the size of. */
  heldOutBytes: number;
  /** The period that the taps follow, if they follow one. */
  rowBits?: number;
}

export interface Survey {
  split: Split;
  candidates: Candidate[];
  rowBits?: number;
}

/** Buses that suit blocks may not suit the samples that the data turns out to be. */
function guessedSamples(split: Split, options: FitOptions): Candidate | undefined {
  try {
    return samplesCandidate(split, options);
  } catch (error) {
    if (error instanceof UsageError) return undefined;
    throw error;
  }
}

/** Refuses, before any long work, options or a sample that no core could come of. */
export function checkedSplit(files: readonly Uint8Array[], options: FitOptions): Split {
  checkFitOptions(options);
  if (options.samples) coreLayout('samples', sampleLayout(options.samples).bytes, options);
  if (kindOf(options) !== 'samples') blockSizesFor(options, options.maxCells !== undefined);
  return splitFiles(files, options.packet);
}

export function surveyFits(split: Split, options: FitOptions): Survey {
  const kind = kindOf(options);
  if (kind === 'samples') return { split, candidates: [samplesCandidate(split, options)] };
  const bits = bitsCandidates(split, options, options.maxCells !== undefined);
  const samples = kind === undefined && guessedSamples(split, options);
  const isSamples = samples && looksLikeSamples(split, samples, bits.candidates);
  if (!isSamples) return { split, ...bits };
  // A budget too small for the guess may still hold a core for bits.
  const rivals = options.maxCells ? bits.candidates : [];
  return { split, ...bits, candidates: [samples, ...rivals] };
}

export function chooseFit(survey: Survey, maxCells?: number, margin = ESTIMATE_MARGIN): Fit {
  const { split, candidates, rowBits } = survey;
  const chosen = maxCells ? withinCells(candidates, maxCells, margin) : atKnee(candidates);
  const { profile } = chosen.core;
  const usesRows =
    profile.kind === 'bits' && rowBits && profile.taps.some((tap) => tap >= rowBits - 2);
  return { ...chosen, profile, heldOutBytes: bytesIn(split.heldOut), ...(usesRows && { rowBits }) };
}

/** Fits a version-2 profile to typical data, each file one frame. It runs no tool. */
export function fit(files: Uint8Array | readonly Uint8Array[], options: FitOptions = {}): Fit {
  const list = Array.isArray(files) ? files : [files];
  return chooseFit(surveyFits(checkedSplit(list, options), options), options.maxCells);
}
