// Fits the header code of a profile for bits, and sizes data under it without coding anything.
import { span, sum } from '../../../../arithmetic.js';
import { rankBits } from '../../../../bits/numbers.js';
import { limitedCodeLengths } from '../../../../bits/package-merge.js';
import { PROFILE_FORMAT } from '../../../../bits/profile-fields.js';
import type { Stretch } from '../../../../bits/split.js';
import { codewordBits, LEAD } from '../../../frame/code.js';
import type { CodedSize } from '../../../frame/fitting.js';
import { MAX_HEADER_BITS, MAX_RUN_CLASSES, MIN_RUN_CLASSES } from '../../../frame/profile.js';
import { bitsCode } from '../code.js';
import type { Predictor } from '../coders/predictor.js';
import type { BitsProfile } from '../profile.js';
import {
  type BlockStatistics,
  blockStatistics,
  symbolCounts,
  type Tally,
  tallyOf,
  totalTally,
} from './statistics.js';
import type { Tape } from './tape.js';

/** No block's codeword is longer than this many times the block. */
const WORST_RATIO = 1.25;
/** Run classes are chosen as if an idle spell of this share of the sample followed it. */
const IDLE_SHARE = 0.25;
/** What the logic for one more run class counts for, as a share of the coded size. */
const RUN_CLASS_CHARGE = 0.0005;

export interface CodeShape {
  n: number;
  maxRank: number;
}

export const dot = (a: number[], b: number[]): number => sum(a.map((value, at) => value * b[at]));

/** The longest header for a block with this payload. */
export function headerLimit(n: number, payloadBits: number): number {
  return Math.min(MAX_HEADER_BITS, WORST_RATIO * n - payloadBits);
}

/** The lengths of the headers and of the whole codewords; the end's payload is left out. */
function fitLengths(
  tally: Tally,
  runClasses: number,
  { n, maxRank }: CodeShape,
): { headers: number[]; codewords: number[] } {
  const runPayloads = [...span(0, runClasses - 2), 0];
  const blockPayloads = [...span(1, maxRank).map((k) => rankBits(n, k)), maxRank < n ? n : 0];
  const limits = [
    ...runPayloads.map(() => MAX_HEADER_BITS),
    ...blockPayloads.map((bits) => headerLimit(n, bits)),
    MAX_HEADER_BITS,
  ];
  // One more of each, so that a small sample does not starve the symbols that it lacks.
  const counts = symbolCounts(tally, runClasses, maxRank).map((count) => count + 1);
  const headers = limitedCodeLengths(counts, limits);
  const payloads = [...runPayloads, ...blockPayloads, 0];
  return { headers, codewords: headers.map((bits, symbol) => bits + payloads[symbol]) };
}

/** The bits that `scored` takes under the headers that suit `fitted`. */
export function bitsUnder(
  fitted: Tally,
  scored: Tally,
  shape: CodeShape,
  runClasses = MAX_RUN_CLASSES,
): number {
  const { codewords } = fitLengths(fitted, runClasses, shape);
  return dot(symbolCounts(scored, runClasses, shape.maxRank), codewords);
}

/** The bits that a residual takes under the headers that suit it. */
export function residualBits(tape: Tape, residual: Int32Array, shape: CodeShape): number {
  const tally = tallyOf(tape, residual);
  return bitsUnder(tally, tally, shape);
}

function bestRunClasses(tally: Tally, blocks: number, shape: CodeShape): number {
  const withIdle = { ...tally, longRuns: [...tally.longRuns, Math.ceil(IDLE_SHARE * blocks)] };
  const choices = span(MIN_RUN_CLASSES, MAX_RUN_CLASSES);
  const costs = choices.map(
    (classes) => bitsUnder(tally, withIdle, shape, classes) * (1 + RUN_CLASS_CHARGE * classes),
  );
  return choices[costs.indexOf(Math.min(...costs))];
}

export function bitsCodeFor(
  statistics: BlockStatistics,
  maxRank: number,
  knownRunClasses?: number,
): BitsProfile {
  const { n, predictor, dataBytes, tallies } = statistics;
  const tally = totalTally(tallies, n);
  const runClasses = knownRunClasses ?? bestRunClasses(tally, (8 * dataBytes) / n, { n, maxRank });
  const { headers } = fitLengths(tally, runClasses, { n, maxRank });
  return {
    format: PROFILE_FORMAT,
    version: 2,
    kind: 'bits',
    n: n as BitsProfile['n'],
    maxRank,
    taps: predictor.taps,
    guesses: predictor.guesses,
    runHeaderBits: headers.slice(0, runClasses),
    weightHeaderBits: headers.slice(runClasses, -2),
    rawHeaderBits: headers[headers.length - 2],
    endHeaderBits: headers[headers.length - 1],
  };
}

export function fitBitsCode(
  stretches: readonly Stretch[],
  { n, maxRank, predictor }: CodeShape & { predictor: Predictor },
): BitsProfile {
  return bitsCodeFor(blockStatistics(stretches, n, predictor), maxRank);
}

/** Exact, with each stretch as a frame. The statistics must be of the profile's n and predictor. */
export function codedSize(
  { dataBytes, tallies }: BlockStatistics,
  profile: BitsProfile,
): CodedSize {
  const lengths = bitsCode(profile).symbols.map(codewordBits);
  const frames = tallies.map((tally) =>
    symbolCounts(tally, profile.runHeaderBits.length, profile.maxRank),
  );
  return {
    dataBytes,
    bytes: sum(frames.map((counts) => Math.ceil((LEAD.bits + dot(counts, lengths)) / 8))),
    codewords: sum(frames.map(sum)),
  };
}
