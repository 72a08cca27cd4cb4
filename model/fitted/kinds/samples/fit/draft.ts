// The choices of a profile for samples that one or two passes over the data can settle.
import { span } from '../../../../arithmetic.js';
import { sampleLayout } from '../../../../bits/sample-format.js';
import { MAX_HEADER_BITS, MIN_RUN_CLASSES } from '../../../frame/profile.js';
import { predictorPlan } from '../code.js';
import type { SamplesProfile } from '../profile.js';
import { leastBy, roughCoefficients } from './coefficients.js';
import { bitsUnderDraft, firstDraft, withRunClasses } from './header-code.js';
import type { Layout, Recording } from './recording.js';

/** Runs and zero bits take logic and suit less data, so they must gain this share of the size. */
const LEAST_GAIN = 0.005;

export interface Scored {
  draft: SamplesProfile;
  bits: number;
}

export function scored(recordings: readonly Recording[], draft: SamplesProfile): Scored {
  return { draft, bits: bitsUnderDraft(recordings, draft) };
}

function ifItPays(plain: Scored, richer: Scored): Scored {
  return richer.bits < plain.bits * (1 - LEAST_GAIN) ? richer : plain;
}

/** A zero bit saves a bit on each sample that moves, and makes each sample that sets it go raw. */
function likelyZeroBits(recordings: readonly Recording[], layout: Layout): number {
  const width = 8 * sampleLayout(layout.sampleFormat).bytes;
  const byLowestOne = new Int32Array(width);
  let moves = 0;
  for (const { samples } of recordings) {
    for (let at = layout.channels; at < samples.length; at++) {
      const sample = samples[at];
      if (sample !== 0) byLowestOne[31 - Math.clz32(sample & -sample)]++;
      if (sample !== samples[at - layout.channels]) moves++;
    }
  }
  return leastBy(span(0, width - 1), (zeroBits) => {
    const raw = byLowestOne.subarray(0, zeroBits).reduce((total, count) => total + count, 0);
    return raw * (width + MAX_HEADER_BITS) - zeroBits * (moves - raw);
  });
}

export function withRunsIfTheyPay(recordings: readonly Recording[], draft: SamplesProfile): Scored {
  const [without, withRuns] = [0, MIN_RUN_CLASSES].map((classes) =>
    scored(recordings, withRunClasses(draft, classes)),
  );
  return ifItPays(without, withRuns);
}

function roughDraftWith(recordings: readonly Recording[], deltas: SamplesProfile): Scored {
  const plan = { ...predictorPlan(deltas), zeroBits: deltas.zeroBits };
  const guessing = { ...deltas, coefficients: roughCoefficients(recordings, plan) };
  const drafts = [deltas, guessing].map((draft) => withRunsIfTheyPay(recordings, draft));
  return leastBy(drafts, ({ bits }) => bits);
}

/** Within a few percent of a whole fit, at a small part of its cost. */
export function roughDraft(recordings: readonly Recording[], layout: Layout): Scored {
  const plain = roughDraftWith(recordings, firstDraft(layout, 0));
  const zeroBits = likelyZeroBits(recordings, layout);
  if (zeroBits === 0) return plain;
  return ifItPays(plain, roughDraftWith(recordings, firstDraft(layout, zeroBits)));
}
