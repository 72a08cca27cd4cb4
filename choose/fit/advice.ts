// What other flags would make of the data, in sentences.
import { largerSide } from '../../gen/parts/cost/cost.js';
import type { Split } from '../../model/bits/split.js';
import type { KindName } from '../../model/fitted/frame/profile.js';
import { KIND_NAMES, kindOf } from '../../model/fitted/kind.js';
import { counted, grouped } from '../../model/wording.js';
import { type Candidate, candidatesIfAny } from './candidates.js';
import { atKnee } from './choice.js';
import type { FitOptions } from './options.js';

/** What the kind would give in place of the chosen one, on buses of its own. */
function otherKindText(kind: KindName, split: Split, chosen: Candidate): string[] {
  const { profile, packet } = chosen.core;
  const { fit } = kindOf({ kind });
  const request = fit.explored?.(kindOf(profile).layout(profile));
  const candidates = request ? candidatesIfAny(kind, split, { ...request, packet }, false) : [];
  if (candidates.length === 0) return [];
  const { core, codedBytes, cost, bytesPerClock } = atKnee(candidates);
  const change = 100 * (codedBytes / chosen.codedBytes - 1);
  const size = `${Math.abs(change).toFixed(1)}% ${change > 0 ? 'larger' : 'smaller'}`;
  const cells = grouped(10 * Math.round(largerSide(cost) / 10));
  return [
    `--lanes ${core.lanes} would take the kind "${kind}": ${Math.round(bytesPerClock.encoder)} bytes a clock into the encoder and output ${size}, with about ${cells} cells and ${counted(largerSide(cost, 'rams'), 'RAM')}.`,
  ];
}

export function adviceFor(split: Split, options: FitOptions, chosen: Candidate): string[] {
  const { profile } = chosen.core;
  const others = KIND_NAMES.filter((kind) => kindOf({ kind }).fit.insteadOf === profile.kind);
  return [
    ...(kindOf(profile).fit.advice?.(profile, split, options) ?? []),
    ...others.flatMap((kind) => otherKindText(kind, split, chosen)),
  ];
}
