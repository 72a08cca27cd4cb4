import { bitsToHold, span } from '../../../model/arithmetic.js';
import { headerSymbols } from '../../../model/binomial/codeword.js';
import type { Part } from '../../design.js';
import { stage } from '../../part.js';
import { top, widen } from '../../spell.js';
import { HANDSHAKE, type PipeStage, portsOf } from '../../stream/pipeline.js';
import { takesWords } from '../../stream/words.js';
import type { FrameShape } from '../frame-shape.js';
import { slotContents } from '../slots.js';
import { lengthTable } from '../../parts/headers/length-table.js';
import { numberCodewordBits, numberScanner } from './number-scanner.js';

/** The most zeros after the stop bit. */
const PADDING_BITS = 7;

function prefixBits({ table }: FrameShape): number {
  return Math.max(...headerSymbols(table).map(({ header }) => header.bits));
}

function lengths(shape: FrameShape, wordBits: number, endBits: number): Part {
  const rows = headerSymbols(shape.table).map((symbol) => {
    const { header } = symbol;
    if ('runClass' in symbol) {
      return {
        header,
        length: header.bits + symbol.runClass,
        meaning: `run of class ${symbol.runClass}`,
      };
    }
    const length = symbol.payload === 'number' ? 0 : header.bits + symbol.payloadBits;
    return { header, length, meaning: `weight ${symbol.weight}, ${symbol.payload}` };
  });
  const zeroLength =
    shape.has.number &&
    'A binomial number counts as 0 bits, since its length depends on the number itself.';
  return lengthTable({ rows, zeroLength, wordBits, prefixBits: prefixBits(shape), endBits });
}

interface UnpackerView extends FrameShape {
  wordBits: number;
  byteCountBits: number;
  /** The window: its words, its bits, and those that stay when a word comes in. */
  words: number;
  windowBits: number;
  keptBits: number;
  /** A place in the window is a count of words and an offset. */
  skipBits: number;
  offsetBits: number;
  placeBits: number;
  /** Signals widened to a place. */
  asPlace: Record<'lookedUp' | 'cutOffset' | 'numberLength', string>;
  /** The prefixes at all the offsets of a word. */
  enteringBits: number;
  /** Where a codeword ends. */
  endBits: number;
  numberCodewordBits: number;
  /** From here on, a header and a number of even one bit end in the next word. */
  lateOffset: number;
  /** The frame's last byte, for each count of bytes in its last word. */
  lastBytes: { count: number; byte: string }[];
  /** The stop bit's place, and the part of it that counts bytes. */
  markBits: number;
  markByteBits: number;
  /** The first byte of the word that has just come in, counted as the mark is. */
  newestWord: number;
  /** The furthest mark of an ending that starts at the window's first bit. */
  reach: number;
}

/** The bit unpacker for words of a power of two, followed by the parts that only it uses. */
export function unpacker(shape: FrameShape, wordBytes: number): PipeStage {
  const { chunkBits, endingBits } = shape;
  const wordBits = 8 * wordBytes;
  const wordsFor = (bits: number): number => Math.ceil((wordBits - 1 + bits) / wordBits);
  const words = Math.max(
    wordsFor(chunkBits),
    // The second word's headers are read ahead.
    1 + wordsFor(prefixBits(shape)),
    // The last beat, which may be an empty one, must be in before the ending is reached.
    1 + wordsFor(endingBits + PADDING_BITS),
  );
  // Keeps the stop bit's place positive when a codeword overshoots it, or the frame is too short.
  const biasWords = wordsFor(chunkBits + PADDING_BITS + 8);
  const endBits = bitsToHold(wordBits - 1 + chunkBits);
  const offsetBits = Math.log2(wordBits);
  const markBits = bitsToHold((biasWords + words + 1) * wordBits + endingBits);
  const skipBits = bitsToHold(words);
  const placeBits = skipBits + offsetBits;
  const view: UnpackerView = {
    ...shape,
    wordBits,
    words,
    offsetBits,
    endBits,
    markBits,
    enteringBits: wordBits + prefixBits(shape) - 1,
    windowBits: words * wordBits,
    keptBits: (words - 1) * wordBits,
    skipBits,
    placeBits,
    asPlace: {
      lookedUp: widen('looked_up', endBits, placeBits),
      cutOffset: widen('cut_offset_q', offsetBits, placeBits),
      numberLength: widen('number_length', shape.chunkLengthBits, placeBits),
    },
    numberCodewordBits: numberCodewordBits(shape),
    markByteBits: markBits - 3,
    byteCountBits: bitsToHold(wordBytes),
    newestWord: (biasWords + words - 1) * wordBytes,
    reach: biasWords * wordBits + endingBits + PADDING_BITS,
    lateOffset: Math.max(1, wordBits - shape.headerBits - 1),
    lastBytes: span(0, wordBytes).map((count) => ({
      count,
      byte: count > 0 ? `s_word${top(8, wordBits, 8 * count - 8)}` : 'window_q[7:0]',
    })),
  };
  const marks = { end: 'flag', misplaced: 'flag', ...HANDSHAKE } as const;
  return {
    ...stage('binomial/unpacker/bit_unpacker', view, words + 1),
    parts: [lengths(shape, wordBits, endBits), ...(shape.has.number ? [numberScanner(shape)] : [])],
    takes: takesWords(wordBytes),
    gives: portsOf('m_', { ...slotContents(shape).chunk, ...marks }),
  };
}
