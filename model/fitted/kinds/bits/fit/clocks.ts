// About the clocks that the cores for bits take on some data, slot by slot, without coding it.
import { span } from '../../../../arithmetic.js';
import { codewordBits, symbolsOf } from '../../../frame/code.js';
import type { Buses, Rates } from '../../../frame/fitting.js';
import { bitsCode } from '../code.js';
import type { BitsProfile } from '../profile.js';
import { readingPlan, SLOW_CLOCKS } from '../reading-plan.js';
import type { FilledBlocks } from './statistics.js';

/** Counts the whole words that one amount after another completes. */
class WordCounter {
  constructor(
    private readonly wordSize: number,
    private filled = 0,
  ) {}

  add(amount: number): number {
    const words = ((this.filled + amount) / this.wordSize) | 0;
    this.filled += amount - words * this.wordSize;
    return words;
  }
}

interface Codewords {
  fullRun: number;
  /** By a block's weight. */
  blockBits: number[];
  /** By a run's class; `pairsWith` then by the weight of the block after it. */
  runs: { bits: number; fewestClocks: number; pairsWith: boolean[] }[];
}

const classOf = (run: number): number => 31 - Math.clz32(run);

function codewordsOf(profile: BitsProfile, beatUnits: number): Codewords {
  const code = bitsCode(profile);
  const { pairs, slow } = readingPlan(code, beatUnits);
  const [weights, [raw]] = [symbolsOf(code, 'weight'), symbolsOf(code, 'raw')];
  const blocks = span(0, profile.n).map((weight) => weights[weight - 1] ?? raw);
  return {
    fullRun: code.fullRun,
    blockBits: blocks.map(codewordBits),
    runs: symbolsOf(code, 'run').map((run) => ({
      bits: codewordBits(run),
      fewestClocks: slow.includes(run) ? SLOW_CLOCKS : 1,
      pairsWith: blocks.map((block) =>
        pairs.some((pair) => pair.run === run && pair.block === block),
      ),
    })),
  };
}

/** A slot is a whole beat with lanes, and else a block that holds a one. It waits for the code bus. */
function encoderClocks(
  { places, weights, blocks }: FilledBlocks,
  { fullRun, blockBits, runs }: Codewords,
  { codeBytes, beatUnits, lanes }: Buses,
): number {
  const words = new WordCounter(8 * codeBytes);
  const beatOf = (place: number): number => (place / beatUnits) | 0;
  let [clocks, slotBits, next] = [Math.ceil(blocks / beatUnits), 0, 0];
  for (let at = 0; at < places.length; next = places[at++] + 1) {
    const run = (places[at] - next) % fullRun;
    slotBits += blockBits[weights[at]] + (run > 0 ? runs[classOf(run)].bits : 0);
    const sharesBeat = at + 1 < places.length && beatOf(places[at]) === beatOf(places[at + 1]);
    if (sharesBeat && lanes > 1) continue;
    clocks += Math.max(0, words.add(slotBits) - 1) + Number(sharesBeat);
    slotBits = 0;
  }
  return clocks;
}

/** A slot takes a clock for each word that it reads or each beat that it opens, whichever are more. */
function decoderClocks(
  { places, weights, blocks }: FilledBlocks,
  { fullRun, blockBits, runs }: Codewords,
  { wordBytes, beatUnits }: Buses,
): number {
  const [words, beats] = [
    new WordCounter(8 * wordBytes),
    new WordCounter(beatUnits, beatUnits - 1),
  ];
  let [clocks, owed, next] = [0, 0, 0];
  const take = (bits: number, zeros: number, units: number, fewestClocks = 1): void => {
    // Zeros that fill a beat leave the opening of one to the next slot.
    const deferred = Number(beatUnits > 1 && zeros >= beatUnits);
    clocks += Math.max(fewestClocks, words.add(bits), beats.add(zeros + units) + owed - deferred);
    owed = deferred;
  };
  const takeRun = (zeros: number): void => {
    for (let left = zeros; left > 0; left -= fullRun) {
      const { bits, fewestClocks } = runs[classOf(Math.min(left, fullRun))];
      take(bits, Math.min(left, fullRun), 0, fewestClocks);
    }
  };
  for (let at = 0; at < places.length; next = places[at++] + 1) {
    const zeros = places[at] - next;
    const run = zeros > 0 && zeros < fullRun && runs[classOf(zeros)];
    if (run && run.pairsWith[weights[at]]) {
      take(run.bits + blockBits[weights[at]], zeros, 1);
    } else {
      takeRun(zeros);
      take(blockBits[weights[at]], 0, 1);
    }
  }
  takeRun(blocks - next);
  return clocks;
}

export function bitsRates(filled: FilledBlocks, profile: BitsProfile, buses: Buses): Rates {
  const codewords = codewordsOf(profile, buses.beatUnits);
  const bytes = (filled.blocks * profile.n) / 8;
  return {
    encoder: bytes / Math.max(1, encoderClocks(filled, codewords, buses)),
    decoder: bytes / Math.max(1, decoderClocks(filled, codewords, buses)),
  };
}
