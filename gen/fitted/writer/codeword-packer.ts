import { bitsToHold, span } from '../../../model/arithmetic.js';
import { LEAD } from '../../../model/fitted/frame/code.js';
import type { Stage } from '../../design.js';
import { stage } from '../../part.js';
import { dec, downTo, widen } from '../../spell.js';
import { DELAY, powerOfTwoFrom } from '../../stream/stream.js';
import { type WordShape, wordShape } from '../../stream/words.js';
import type { OpenShape } from './open-words.js';
import { type Shifter, shifter } from './shifter.js';

/** The shifter's first step shares its clock with the sum of the lengths. */
const SHIFT_BITS_A_CLOCK = 2;
/** Where a word is no power of two: one clock to divide a length by it, and one for the sum. */
const DIVIDING_CLOCKS = 2;
const NEVER = "1'b0";

interface CodewordPackerView {
  word: WordShape;
  wordBits: number;
  chunkBits: number;
  lengthBits: number;
  /** A frame's first word before any chunk, and the place of the lead's last bit in it. */
  lead: { word: bigint; place: number };
  placeBits: number;
  lastPlace: number;
  /** Holds a place plus a length. */
  sumBits: number;
  /** The most words that a chunk sends, the last one of the frame before included. */
  mostSends: number;
  /** Set where it gives a last word's place and tail, and not its length. */
  open: OpenShape | false;
  /** What comes out with a frame's last word, and for how many clocks it waits. */
  ending: { bits: number; early: string; late: string; clocks: number };
  placeClocks: number;
  countBits: number;
  /** The chunk waits this long for its distance. */
  dividingClocks: number;
  /** For each length, the whole words in it and the bits left. */
  quotients: { length: number; words: number; rest: number }[];
  shifter: Shifter;
  shiftClocks: number;
  /** The clocks from the input to the last step of the shifter. */
  clocks: number;
  /** The bytes in use in the word where the chunk ends, less one. */
  lastByte: string;
  /** The words of the shifted chunk above the lowest. */
  wholeWords: { count: number; value: string }[];
  /** When a chunk sends so many words: in mid-frame, and right after a frame's end. */
  sendCounts: { count: number; alone: string; afterEnd: string }[];
}

/**
 * Packs chunks that lie in the low bits of their field, and starts each frame with the lead. The
 * latency is that of a word which a chunk completes; a frame's last word takes one clock more.
 */
export function codewordPacker(chunkBits: number, wordBytes: number, open?: OpenShape): Stage {
  const wordBits = 8 * wordBytes;
  const word = wordShape(wordBytes);
  const lastPlace = wordBits - 1;
  const placeBits = bitsToHold(lastPlace);
  const alignedBits = chunkBits + lastPlace;
  const mostWords = Math.floor(alignedBits / wordBits);
  const dividingClocks = powerOfTwoFrom(wordBits) === wordBits ? 0 : DIVIDING_CLOCKS;
  const steps = Math.ceil(placeBits / SHIFT_BITS_A_CLOCK);
  const shift = shifter({ name: 'chunk', bits: chunkBits }, lastPlace, steps);
  const wordAt = (count: number): string => {
    const bits = Math.min(wordBits, alignedBits - count * wordBits);
    const field = downTo(count * wordBits + bits, count * wordBits);
    return bits > 0 ? widen(`aligned_q${field}`, bits, wordBits) : `${wordBits}'d0`;
  };
  const firstWords = Math.floor((LEAD.bits - 1 + chunkBits) / wordBits);
  const mostSends = Math.max(mostWords, firstWords + 1);
  const countBits = bitsToHold(mostWords);
  const completes = (count: number): string =>
    count < 1 || count > mostWords ? NEVER : `completed == ${dec(count, countBits)}`;
  const clocks = dividingClocks + shift.steps.length;
  const view: CodewordPackerView = {
    word,
    wordBits,
    chunkBits,
    lengthBits: bitsToHold(chunkBits),
    lead: { word: BigInt(LEAD.value) << BigInt(wordBits - LEAD.bits), place: LEAD.bits - 1 },
    placeBits,
    lastPlace,
    sumBits: placeBits + countBits,
    mostSends,
    open: open ?? false,
    ending: {
      bits: 1 + (open?.tailBits ?? 0),
      early: open ? '{s_tail, s_error}' : 's_error',
      late: open ? '{m_tail, m_error}' : 'm_error',
      clocks: clocks + 2,
    },
    placeClocks: shift.steps.length + 2,
    countBits,
    dividingClocks,
    quotients: span(0, chunkBits).map((length) => ({
      length,
      words: Math.floor(length / wordBits),
      rest: length % wordBits,
    })),
    shifter: shift,
    shiftClocks: shift.steps.length,
    clocks,
    lastByte:
      wordBytes > 1
        ? widen(`place${downTo(placeBits, 3)}`, placeBits - 3, word.lengthBits)
        : "1'b0",
    wholeWords: span(1, mostWords).map((count) => ({ count, value: wordAt(count) })),
    sendCounts: span(1, mostSends).map((count) => ({
      count,
      alone: completes(count),
      afterEnd: count > firstWords + 1 ? NEVER : completes(count - 1),
    })),
  };
  return { ...stage('fitted/writer/codeword_packer', view, clocks + 1), parts: [DELAY] };
}
