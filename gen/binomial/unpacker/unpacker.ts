import { bitsToHold, span } from '../../../model/arithmetic.js';
import { headerSymbols } from '../../../model/binomial/codeword.js';
import type { Part, Stage } from '../../design.js';
import { part, stage } from '../../part.js';
import { top, widen } from '../../spell.js';
import type { FrameShape } from '../frame-shape.js';
import { type Decision, headerTree } from '../block-parts/header-tree.js';
import { numberCodewordBits, numberScanner } from './number-scanner.js';

/** The most zeros after the stop bit. */
const PADDING_BITS = 7;

function prefixBits({ table }: FrameShape): number {
  return Math.max(...headerSymbols(table).map(({ header }) => header.bits));
}

interface LengthRomView extends FrameShape {
  prefixBits: number;
  endBits: number;
  tree: Decision<{ length: number; meaning: string }>[];
}

function lengthRom(shape: FrameShape, endBits: number): Part {
  const width = prefixBits(shape);
  const entries = headerSymbols(shape.table).map((symbol) => {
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
  const tree = headerTree(entries, width, entries[entries.length - 1]);
  const view: LengthRomView = { ...shape, prefixBits: width, endBits, tree };
  return part('binomial/unpacker/length_rom', view);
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
  prefixBits: number;
  /** Where a codeword ends: at one offset, and at all those of a word. */
  endBits: number;
  endsBits: number;
  /** The offsets of the first two words. */
  tableBits: number;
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
export function unpacker(shape: FrameShape, wordBytes: number): [Stage, ...Part[]] {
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
    prefixBits: prefixBits(shape),
    windowBits: words * wordBits,
    keptBits: (words - 1) * wordBits,
    skipBits,
    placeBits,
    asPlace: {
      lookedUp: widen('looked_up', endBits, placeBits),
      cutOffset: widen('cut_offset_q', offsetBits, placeBits),
      numberLength: widen('number_length', shape.chunkLengthBits, placeBits),
    },
    endsBits: wordBits * endBits,
    tableBits: 2 * wordBits,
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
  return [
    stage('binomial/unpacker/bit_unpacker', view, words + 1),
    lengthRom(shape, endBits),
    ...(shape.has.number ? [numberScanner(shape)] : []),
  ];
}
