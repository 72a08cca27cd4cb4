// Runs of empty units: their count, and their codewords.
import { bitsToHold, span } from '../../../model/arithmetic.js';
import { codewordBits, type FittedCode, symbolsOf } from '../../../model/fitted/frame/code.js';
import type { Part } from '../../design.js';
import { part } from '../../part.js';
import { dec, downTo, fill, widen } from '../../spell.js';
import type { RunFeed } from './front-end.js';
import { type Chunk, chunkOf } from './joiner.js';

interface RunCounterView {
  fullRun: number;
  runBits: number;
  addedBits: number;
  hasSeed: boolean;
  joinsEnd: boolean;
  /** What a slot that flushes gives. With `joinsEnd`, one that can add only a single unit then adds none. */
  flushed: string;
  /** The count's register: its width, its value as a run, and what it takes from the sum. */
  count: { bits: number; asRun: string; next: string; start: string; first: string };
}

export function runCounter({ fullRun }: FittedCode, feed: RunFeed, joinsEnd = false): Part {
  const { addedBits, alignedBits = 0, hasSeed = false } = feed;
  const runBits = bitsToHold(fullRun);
  const bits = runBits - 1 - alignedBits;
  const count = {
    bits,
    asRun: widen(fill('count_q', bits, runBits - 1), runBits - 1, runBits),
    next: `sum${downTo(runBits - 1, alignedBits)}`,
    start: hasSeed ? widen('seed', addedBits, bits) : 'NONE',
    first: widen('added', addedBits, bits),
  };
  const view: RunCounterView = {
    fullRun,
    runBits,
    addedBits,
    hasSeed,
    joinsEnd,
    flushed: joinsEnd && addedBits === 1 ? 'count' : 'sum',
    count,
  };
  return part('fitted/writer/run_counter', view);
}

/** Runs whose codewords differ only in the bits below the run's leading one. */
interface RunCase {
  meaning: string;
  test: string;
  /** The headers, in their places. */
  pattern: bigint;
  length: number;
}

function runCases(code: FittedCode, longest: number): RunCase[] {
  const classes = symbolsOf(code, 'run');
  const runBits = bitsToHold(longest);
  const ofClass = (runClass: number, width: number): RunCase => ({
    meaning: `class ${runClass}`,
    test: `run${downTo(width, runClass)} == ${dec(1, width - runClass)}`,
    pattern: BigInt(classes[runClass].header.value) << BigInt(classes[runClass].payloadBits),
    length: codewordBits(classes[runClass]),
  });
  const plain = span(0, runBits - 1).map((runClass) => ofClass(runClass, runBits));
  const overBits = bitsToHold(longest - code.fullRun);
  if (overBits === 0) return plain;
  const full = plain[runBits - 1];
  const isFull = `run[${runBits - 1}]`;
  return [
    ...plain.slice(0, -1),
    { ...full, test: `${isFull} && run${downTo(overBits, 0)} == ${dec(0, overBits)}` },
    ...span(0, overBits - 1)
      .map((runClass) => ofClass(runClass, overBits))
      .map(({ meaning, test, pattern, length }) => ({
        meaning: `${full.meaning}, then ${meaning}`,
        test: `${isFull} && ${test}`,
        pattern: (full.pattern << BigInt(length)) | pattern,
        length: full.length + length,
      })),
  ];
}

interface RunCoderView {
  longest: number;
  runBits: number;
  chunk: Chunk;
  cases: RunCase[];
  /** For each bit of the payload, the run's bits of which one must be the leading one. */
  payload: { at: number; above: string }[];
  outputBits: number;
}

/** Codes a run of 0 to `longest` units, which may be a little past the full run. */
export function runCoder(
  module: string,
  code: FittedCode,
  longest: number,
): { part: Part; chunk: Chunk } {
  const cases = runCases(code, longest);
  const chunk = chunkOf(cases.map(({ length }) => length));
  const plainBits = bitsToHold(Math.min(longest, code.fullRun - 1));
  const view: RunCoderView = {
    longest,
    runBits: bitsToHold(longest),
    chunk,
    cases,
    payload: span(0, plainBits - 2).map((at) => ({ at, above: downTo(plainBits, at + 1) })),
    outputBits: chunk.bits + chunk.lengthBits,
  };
  return { part: part('fitted/writer/run_coder', view, module), chunk };
}
