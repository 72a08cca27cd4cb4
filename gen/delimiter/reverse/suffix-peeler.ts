import { bitsToHold, lowMask, span } from '../../../model/arithmetic.js';
import type { Stage } from '../../design.js';
import { stage } from '../../part.js';
import { concat, dec, hex } from '../../spell.js';
import { longestWord } from '../core.js';
import { describeSuffix, type ReverseCore } from './steps.js';

/** The stage for the words of one length. */
interface PeelStage {
  length: number;
  /** The number of the first such word. */
  first: number;
  /** The signal that brings the number. */
  number: string;
  /** The test that the word has this length: its number reaches `first`, and no stage has known it. */
  isOwn: string;
  numberBits: number;
  stemBits: number;
  /** `length`, as a literal. */
  ownLength: string;
  /** The registers of the stage before, for words that are one bit longer. */
  longer: Record<'word' | 'length', string>;
  /** The step and the ones, as one signal, and its value from each number on. */
  choice: string;
  choiceBits: number;
  branches: { test: string; choice: string; meaning: string }[];
}

interface SuffixPeelerView {
  code: string;
  valueBits: number;
  wordBits: number;
  lengthBits: number;
  /** The length of a word that no stage has known yet. */
  noLength: string;
  shortestBits: number;
  /** The ones that every word opens with. */
  opening: bigint;
  stages: PeelStage[];
  /** The last stage's registers. */
  result: PeelStage['longer'];
  clocks: number;
}

function registersOf(length: number): PeelStage['longer'] {
  return { word: `word_${length}_q`, length: `length_${length}_q` };
}

export function suffixPeeler(core: ReverseCore): Stage {
  const { code, valueBits } = core;
  const wordBits = longestWord(core);
  const lengthBits = bitsToHold(wordBits);
  const noLength = dec(0, lengthBits);
  const shortestBits = code.delimiters.shortest + 1;
  /** A run of `count` ones that ends with the word's `length`-th bit. */
  const ones = (count: number, length: number): bigint =>
    lowMask(count) << BigInt(wordBits - length);

  const stages = span(shortestBits + 1, wordBits)
    .reverse()
    .map((length): PeelStage => {
      const { first, branches, delimiter } = code.levels[length];
      const ways = branches.map(({ suffix, first, step }) => ({
        first,
        step,
        ones: ones(suffix === 'one more' ? 1 : suffix, length),
        meaning: describeSuffix(suffix),
      }));
      if (delimiter !== undefined) {
        const meaning = 'a bare delimiter';
        ways.push({ first: delimiter, step: delimiter, ones: ones(length - 1, length), meaning });
      }
      const isFirst = length === wordBits;
      const number = isFirst ? 'value' : `stem_${length + 1}_q`;
      const numberBits = isFirst ? valueBits : bitsToHold(code.levels[length + 1].first - 1);
      const reaches = `${number} >= ${dec(first, numberBits)}`;
      const longer = registersOf(length + 1);
      return {
        length,
        first,
        number,
        isOwn: isFirst ? reaches : `${longer.length} == ${noLength} && ${reaches}`,
        numberBits,
        stemBits: bitsToHold(first - 1),
        ownLength: dec(length, lengthBits),
        longer,
        choice: concat([`step_${length}`, `ones_${length}`]),
        choiceBits: numberBits + wordBits,
        branches: ways
          .filter((way) => way.first < 2 ** valueBits)
          .reverse()
          .map((way) => ({
            test: `${number} >= ${dec(way.first, numberBits)}`,
            choice: concat([dec(way.step, numberBits), hex(way.ones, wordBits)]),
            meaning: way.meaning,
          })),
      };
    });
  const view: SuffixPeelerView = {
    code: code.name,
    valueBits,
    wordBits,
    lengthBits,
    noLength,
    shortestBits,
    opening: ones(shortestBits - 1, shortestBits),
    stages,
    result: registersOf(shortestBits + 1),
    clocks: stages.length,
  };
  return stage('delimiter/reverse/suffix_peeler', view, stages.length);
}
