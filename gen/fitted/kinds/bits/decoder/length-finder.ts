// The loop from one codeword to the next.
import { bitsToHold } from '../../../../../model/arithmetic.js';
import type { Header } from '../../../../../model/bits/prefix-code.js';
import { codewordBits, type FittedCode } from '../../../../../model/fitted/frame/code.js';
import {
  type ReadingPlan,
  SLOW_CLOCKS,
} from '../../../../../model/fitted/kinds/bits/reading-plan.js';
import type { Part } from '../../../../design.js';
import { part } from '../../../../part.js';
import {
  type Decision,
  digitsOf,
  type Pattern,
  patternTree,
} from '../../../../parts/headers/header-tree.js';
import { top } from '../../../../spell.js';
import type { WindowShape } from '../../../reader/window.js';
import { symbolName } from './codeword-decoder.js';

interface Length {
  length: number;
  meaning: string;
}

interface LengthRomView extends Pick<WindowShape, 'prefixBits' | 'endBits'> {
  zeroLength: string;
  tree: Decision<Length>[];
}

interface LengthFinderView extends WindowShape {
  /** The table has a column for each bit of an end. */
  endsBits: number;
  /** A codeword ends at most two words on, and the table counts them in unary. */
  isUnary: boolean;
  /** The columns that tell whether the place leaves its word, and what their selectors give. */
  tellingColumns: number;
  leavesBits: number;
  /** Those in threes, with room for one more. */
  reasonBits: number;
  paddedBits: number;
  /** The offsets at which the top column is always 0. */
  topZeros: number;
  pairs: number;
  firstPair: number;
  slow: { header: Header; test: string; length: number; meaning: string }[];
  slowBits: number;
  repeats: number;
}

function lengthRom(code: FittedCode, { pairs, slow }: ReadingPlan, window: WindowShape): Part {
  const quick = code.symbols.filter((symbol) => symbol.kind !== 'end' && !slow.includes(symbol));
  const patterns: Pattern<Length>[] = [
    ...pairs.map(({ run, block }): Pattern<Length> => [
      digitsOf(run.header) + 'x'.repeat(run.payloadBits) + digitsOf(block.header),
      {
        length: codewordBits(run) + codewordBits(block),
        meaning: `${symbolName(run)}, then ${symbolName(block)}`,
      },
    ]),
    ...quick.map((symbol): Pattern<Length> => [
      digitsOf(symbol.header),
      { length: codewordBits(symbol), meaning: symbolName(symbol) },
    ]),
  ];
  const stops = { length: 0, meaning: slow.length > 0 ? 'a slow run, or the end' : 'the end' };
  const view: LengthRomView = {
    ...window,
    zeroLength: 'A length of 0 stops the window there.',
    tree: patternTree(patterns, window.prefixBits, stops),
  };
  return part('parts/headers/length_rom', view);
}

export function lengthFinder(code: FittedCode, plan: ReadingPlan, window: WindowShape): Part {
  const headers = plan.slow.map(({ header }) => digitsOf(header));
  const shared = [...(headers[0] ?? '')].findIndex((digit, at) =>
    headers.some((other) => other[at] !== digit),
  );
  const testFor = (digits: string): string =>
    `shown${top(digits.length, window.prefixBits, shared)} == ${digits.length}'b${digits}`;
  const slow = plan.slow.map((symbol, at) => ({
    test: shared < 0 ? "1'b1" : testFor(headers[at].slice(shared)),
    header: symbol.header,
    length: codewordBits(symbol),
    meaning: symbolName(symbol),
  }));
  const { wordBits, endBits, offsetBits, codewordBits: widest, start } = window;
  const isUnary = Math.floor((wordBits - 1 + widest) / wordBits) === 2;
  const tellingColumns = isUnary ? 1 : endBits - offsetBits;
  const leavesBits = (tellingColumns * wordBits) / 2;
  const reasonBits = Math.ceil((leavesBits + 1) / 3);
  const view: LengthFinderView = {
    ...window,
    endsBits: wordBits * endBits,
    isUnary,
    tellingColumns,
    leavesBits,
    reasonBits,
    paddedBits: 3 * reasonBits,
    topZeros: Math.max(0, 2 ** (endBits - 1) - widest),
    pairs: wordBits / 2,
    firstPair: 2 ** Math.floor(start.offset / 2),
    slow,
    slowBits: bitsToHold(Math.max(0, ...slow.map(({ length }) => length))),
    repeats: SLOW_CLOCKS - 1,
  };
  return {
    ...part('fitted/kinds/bits/decoder/length_finder', view),
    parts: [
      lengthRom(code, plan, window),
      part('fitted/kinds/bits/decoder/load_reasons', view),
      part('fitted/kinds/bits/decoder/table_slice', view),
      part('fitted/kinds/bits/decoder/bit_selector', view),
    ],
  };
}
