// Which samples a decoder core reads in one clock. The frames do not depend on this; the generator
// and the estimates of a core's rate do.
import { sum } from '../../../arithmetic.js';
import { type SymbolOf, symbolsOf } from '../../frame/code.js';
import type { SamplesCode } from './code.js';

/** The clocks that a sample takes in each parser. The most are an escape's, of three words. */
export const QUICK_CLOCKS = { fewest: 1, most: 9 };
export const STEADY_CLOCKS = { fewest: 2, most: 3 };

/** What one LUT decodes. */
const MOST_QUICK_HEADER_BITS = 4;
/** The farthest that the next header may lie past a level's worth of bits. */
const LONGEST_JUMP = 5;
/** Below this share of quick headers, the parser that takes two clocks for any is about as fast. */
const LEAST_QUICK_SHARE = 3 / 4;
/** What an escape or a raw sample takes the quick parser, if it lies in two words. */
export const RARE_CLOCKS = 7;
/** Its look starts at a multiple of this. */
export const LOOK_STEP = 4;
/** The farthest that the quick parser shifts its look. */
export const FINE_REACH = 7;

/** A codeword is so much longer than its channel's level, or one bit more if the miss is 0. */
export const extraBits = ({ header, offset }: SymbolOf<'offset'>): number =>
  header.bits + offset - 1;

const longestJump = (symbol: SymbolOf<'offset'>): number =>
  extraBits(symbol) + Number(symbol.offset <= 0);

export const quickOffsets = (code: SamplesCode): SymbolOf<'offset'>[] =>
  symbolsOf(code, 'offset').filter(
    (symbol) =>
      symbol.header.bits <= MOST_QUICK_HEADER_BITS &&
      extraBits(symbol) >= 0 &&
      longestJump(symbol) <= LONGEST_JUMP,
  );

/** The bits that the quick parser looks at: wherever the next header lies, they hold it. */
export const lookBitsOf = (code: SamplesCode): number =>
  FINE_REACH +
  Math.max(0, ...quickOffsets(code).map(longestJump)) +
  Math.max(...code.symbols.map(({ header }) => header.bits));

/**
 * Whether a decoder that takes `wordBytes` of code a clock gets the quick parser. That needs each
 * level a clock ahead, which a lone channel's is not, nor one's among idle channels.
 */
export function readsQuickly(code: SamplesCode, wordBytes: number): boolean {
  const share = sum(quickOffsets(code).map(({ header }) => 2 ** -header.bits));
  return (
    code.profile.channels > 1 && code.fullRun === 0 && wordBytes > 1 && share >= LEAST_QUICK_SHARE
  );
}
