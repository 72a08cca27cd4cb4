// The sizes of the bit window, which all the parts of the frame reader go by.
import { bitsToHold, span } from '../../../model/arithmetic.js';
import {
  codewordBits,
  type FittedCode,
  LEAD,
  type SymbolOf,
  symbolsOf,
} from '../../../model/fitted/frame/code.js';
import type { Part } from '../../design.js';
import { part } from '../../part.js';
import { top } from '../../spell.js';
import { type Cutout, cutout } from './cutout.js';

/** The most zeros after the end codeword. */
export const FILLING_BITS = 7;

/** Once the window holds the end codeword: one to show it, one to stop, and one to close. */
export const STOPPING_CLOCKS = 3;

export interface WindowShape {
  end: SymbolOf<'end'>;
  wordBytes: number;
  wordBits: number;
  words: number;
  /** The back end says when to cut, and reads each length off the first two words by itself. */
  paced: boolean;
  twoWordsBits: number;
  /** What tells a codeword's length, and what the window keeps of the word before its first. */
  prefixBits: number;
  behindBits: number;
  /** What the back end sees of a codeword, what the ending checker sees, and the wider of them. */
  codewordBits: number;
  endingBits: number;
  chunkBits: number;
  /** As in Reading. */
  trailBits: number;
  aheadBits: number;
  upcomingBits: number;
  /** A place in one word, in the first two, and past any codeword that has its place in the first. */
  offsetBits: number;
  nearBits: number;
  endBits: number;
  /** The most bytes that the window can hold after a frame's last, and the width of their count. */
  spareBytes: number;
  spareBits: number;
  /** The place of a frame's first codeword before any word has come in. */
  start: { skip: number; offset: number };
}

/** How far the frame's last bit lies after the place of its end codeword. */
export function endReach({ end, prefixBits }: Pick<WindowShape, 'end' | 'prefixBits'>): number {
  return codewordBits(end) - prefixBits;
}

interface Reading {
  /** The bits that tell a codeword's length; no more than the end codeword has. */
  prefixBits: number;
  /** False for a back end that finds every length at once, so that the window cuts whenever it can. */
  paced?: boolean;
  /** A paced codeword may go on for so many bits past `widest`. They are shown with the next one. */
  trailBits?: number;
  /** A paced back end that cuts on every clock sees up to so many bits of the window, a clock ahead. */
  aheadBits?: number;
}

/** For a back end that takes up to `widest` bits at once. */
export function windowShape(
  code: FittedCode,
  wordBytes: number,
  widest: number,
  { prefixBits, paced = true, trailBits = 0, aheadBits = 0 }: Reading,
): WindowShape {
  const wordBits = 8 * wordBytes;
  const [end] = symbolsOf(code, 'end');
  const endingBits = codewordBits(end) + FILLING_BITS;
  const chunkBits = Math.max(widest, endingBits);
  const words = 1 + Math.ceil((chunkBits - prefixBits) / wordBits);
  const offsetBits = Math.log2(wordBits);
  const spareBytes = words * wordBytes - 1 - Math.floor(endReach({ end, prefixBits }) / 8);
  const first = LEAD.bits + prefixBits - 1;
  return {
    end,
    wordBytes,
    wordBits,
    words,
    paced,
    twoWordsBits: prefixBits - 1 + 2 * wordBits,
    prefixBits,
    behindBits: prefixBits - 1,
    codewordBits: widest,
    endingBits,
    chunkBits,
    trailBits,
    aheadBits: Math.min(aheadBits, prefixBits - 1 + words * wordBits),
    upcomingBits: wordBits + prefixBits - 1,
    offsetBits,
    nearBits: offsetBits + 1,
    endBits: bitsToHold(wordBits - 1 + widest + trailBits),
    spareBytes,
    spareBits: bitsToHold(spareBytes),
    start: { skip: words + Math.floor(first / wordBits), offset: first % wordBits },
  };
}

/** The names in the macro `steeringPorts`. */
export function steeringOf({ paced, aheadBits }: WindowShape): string[] {
  const pacedView = aheadBits > 0 ? ['ahead', 'may_cut'] : ['two_words', 'in_first_word'];
  const own = paced ? [...pacedView, 'cuts'] : ['upcoming', 'is_far', 'is_fed', 'moves_place'];
  return [...own, 'place', 'past_end'];
}

/** The ranges of a word's bytes, the first one first. */
export function byteRanges({ wordBytes, wordBits }: WindowShape): string[] {
  return span(0, wordBytes - 1).map((byte) => top(8, wordBits, 8 * byte));
}

interface WindowView extends WindowShape {
  window: WindowShape;
  windowBits: number;
  /** Those that lie before its first word. */
  earlierBits: number;
  keptBits: number;
  skipBits: number;
  placeBits: number;
  cut: Cutout;
}

export function bitWindow(shape: WindowShape): Part {
  const { words, wordBits, behindBits, chunkBits, trailBits, offsetBits, endBits, start } = shape;
  const windowBits = trailBits + behindBits + words * wordBits;
  const skipBits = Math.max(bitsToHold(start.skip), endBits - offsetBits);
  const view: WindowView = {
    ...shape,
    window: shape,
    windowBits,
    earlierBits: trailBits + behindBits,
    keptBits: windowBits - wordBits,
    skipBits,
    placeBits: skipBits + offsetBits,
    cut: cutout(
      { name: 'window_q', bits: windowBits },
      { name: 'cut_offset_q', high: offsetBits - 1, low: 0 },
      { name: 'cut', bits: trailBits + chunkBits },
    ),
  };
  return {
    ...part('fitted/reader/bit_window', view),
    parts: [part('fitted/reader/window_enables', view)],
  };
}
