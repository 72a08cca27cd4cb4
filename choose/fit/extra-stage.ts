// Kinds that add a stage to the usual core, as copies do. Such a stage is taken only where it pays.
import { largerSide } from '../../gen/parts/cost/cost.js';
import type { Split } from '../../model/bits/split.js';
import type { FitRequest } from '../../model/fitted/frame/fitting.js';
import type { KindName } from '../../model/fitted/frame/profile.js';
import { KIND_NAMES, KINDS } from '../../model/fitted/kind.js';
import { type Candidate, candidatesIfAny, candidatesOf } from './candidates.js';
import { atKnee } from './choice.js';
import { askedKind, type FitOptions } from './options.js';

/** The cores without the stage, and those with it. The choice among the first is one to beat. */
export function withExtraStage(
  kind: KindName,
  split: Split,
  options: FitOptions,
  plain: Candidate[],
): Candidate[] {
  const usual = atKnee(plain);
  const { candidates } = candidatesOf(kind, split, { ...options, without: usual.core.profile });
  return [...plain.map((each) => ({ ...each, isToBeat: each === usual })), ...candidates];
}

/** What a stage would do that the user did not ask for. */
export interface Suggestion {
  flags: string;
  /** As a share of the coded size without it. */
  saving: number;
  /** About what the larger side would then take on an iCE40. */
  cells: number;
  rams: number;
}

const WORTH_TELLING = 0.1;

export function suggestionsFor(split: Split, options: FitOptions, chosen: Candidate): Suggestion[] {
  return KIND_NAMES.flatMap((kind) => {
    const { off, suggested, flags } = KINDS[kind].fit.extraStage ?? {};
    const isDecided = Object.keys(off ?? {}).some(
      (option) => options[option as keyof FitRequest] !== undefined,
    );
    if (!flags || isDecided || askedKind(options) === kind) return [];
    const request = { ...options, ...suggested, without: chosen.core.profile };
    const candidates = candidatesIfAny(kind, split, request, false);
    if (candidates.length === 0) return [];
    const { codedBytes, cost } = atKnee(candidates);
    const saving = 1 - codedBytes / chosen.codedBytes;
    const needs = { cells: largerSide(cost), rams: largerSide(cost, 'rams') };
    return saving >= WORTH_TELLING ? [{ flags, saving, ...needs }] : [];
  });
}
