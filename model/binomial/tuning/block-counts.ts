// A frame's exact size follows from a few counts, for every method, without coding anything.
import { span, sum } from '../../arithmetic.js';
import { countOnes } from '../../bits/words.js';
import { endingFormat } from '../ending.js';
import { RUN_CLASSES } from '../profile.js';
import type { CodeTable } from '../table.js';
import { LEAD_WORDS, type Sample } from './sample.js';

export interface BlockCounts {
  /** The blocks of each weight, from 0 to n. */
  weights: number[];
  /** For each weight, the total length of its blocks' binomial numbers. */
  numberBits: number[];
  /** The codewords of each class that the runs of empty blocks take. */
  runs: number[];
}

const LONGEST_RUN = 2 ** RUN_CLASSES - 1;

function countRun(runs: Int32Array, blocks: number): void {
  runs[RUN_CLASSES - 1] += Math.floor(blocks / LONGEST_RUN);
  const rest = blocks % LONGEST_RUN;
  if (rest > 0) runs[31 - Math.clz32(rest)]++;
}

/** Where the run of equal bits that holds bit `last` starts. Some earlier bit must differ. */
function startOfRun(words: Int32Array, last: number): number {
  let at = last >>> 5;
  const fill = (words[at] << (last & 31)) >> 31;
  let differing = (words[at] ^ fill) & (-1 << (31 - (last & 31)));
  while (differing === 0) differing = words[--at] ^ fill;
  return 32 * at + Math.clz32(differing & -differing) + 1;
}

export function countBlocks({ bytes, words }: Sample, n: number): BlockCounts {
  const weights = new Int32Array(n + 1);
  const numberBits = new Int32Array(n + 1);
  const runs = new Int32Array(RUN_CLASSES);
  const dataEnd = 32 * LEAD_WORDS + 8 * bytes;
  let run = 0;
  let nextWord = LEAD_WORDS;
  let onesInWords = 0;
  let onesBeforeBlock = 0;
  for (let start = 32 * LEAD_WORDS; start < dataEnd; start += n) {
    const end = start + n;
    while (nextWord < end >>> 5) onesInWords += countOnes(words[nextWord++]);
    const onesBeforeEnd = onesInWords + countOnes(words[nextWord] & ~(-1 >>> (end & 31)));
    const weight = onesBeforeEnd - onesBeforeBlock;
    onesBeforeBlock = onesBeforeEnd;
    weights[weight]++;
    if (weight === 0) {
      run++;
      continue;
    }
    if (run > 0) countRun(runs, run);
    run = 0;
    if (weight < n) numberBits[weight] += startOfRun(words, end - 1) - start;
  }
  countRun(runs, run);
  return { weights: [...weights], numberBits: [...numberBits], runs: [...runs] };
}

/** One count of each kind for several frames together. */
export function totalCounts(frames: BlockCounts[]): BlockCounts {
  const total = (kind: keyof BlockCounts): number[] =>
    span(0, frames[0][kind].length - 1).map((at) => sum(frames.map((frame) => frame[kind][at])));
  return { weights: total('weights'), numberBits: total('numberBits'), runs: total('runs') };
}

function frameBytes(table: CodeTable, { weights, numberBits, runs }: BlockCounts): number {
  const runBits = table.runHeaders.map(({ bits }, runClass) => runs[runClass] * (bits + runClass));
  const blockBits = table.rows.map(({ weight, header, payload, payloadBits }) => {
    const payloads = payload === 'number' ? numberBits[weight] : weights[weight] * payloadBits;
    return weights[weight] * header.bits + payloads;
  });
  return Math.ceil((sum(runBits) + sum(blockBits) + endingFormat(table.n).bits) / 8);
}

/** The size of the frames under a table with headers. They must be counted after its XOR stage. */
export function codedBytes(table: CodeTable, frames: BlockCounts[]): number {
  return sum(frames.map((counts) => frameBytes(table, counts)));
}
