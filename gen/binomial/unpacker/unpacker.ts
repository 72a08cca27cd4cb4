import { bitsToHold, span } from '../../../model/arithmetic.js';
import { headerSymbols } from '../../../model/binomial/codeword.js';
import type { Part, Stage } from '../../design.js';
import { part, stage } from '../../part.js';
import type { FrameShape } from '../frame-shape.js';
import { headerTree } from '../block-parts/header-tree.js';
import { runningTotals } from '../block-parts/sums.js';

/** The most zeros after the stop bit. */
const PADDING_BITS = 7;

function prefixBits({ table }: FrameShape): number {
  return Math.max(...headerSymbols(table).map(({ header }) => header.bits));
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
  return part('binomial/unpacker/length_rom', { ...shape, prefixBits: width, endBits, tree });
}

function numberScanner(shape: FrameShape): Part {
  const { n, headerBits } = shape;
  // Ones put before the number make each group of four end at lengths 4g to 4g + 3.
  const lead = (headerBits + 1) % 4;
  const groupCount = Math.ceil((lead + n - 1) / 4);
  const sumBits = Math.max(3, bitsToHold(2 * n - 2));
  const zeros = span(0, groupCount - 2).map((index) => ({ name: `zeros_${index}`, bits: 3 }));
  const { sums, totals } = runningTotals([{ name: 'weight', bits: headerBits }, ...zeros], sumBits);
  const groups = totals.map((total, index) => ({
    index,
    total,
    before: 4 * index - lead,
    quarter: (headerBits + 1 - lead) / 4 + index,
  }));
  return part('binomial/unpacker/number_scanner', { ...shape, lead, groups, sums, sumBits });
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
  const context = {
    ...shape,
    wordBits,
    words,
    offsetBits,
    endBits,
    markBits,
    prefixBits: prefixBits(shape),
    windowBits: words * wordBits,
    skipBits: bitsToHold(words),
    byteCountBits: bitsToHold(wordBytes),
    newestWord: (biasWords + words - 1) * wordBytes,
    reach: biasWords * wordBits + endingBits + PADDING_BITS,
    // From here on, a header and a number of even one bit end in the next word.
    lateOffset: Math.max(1, wordBits - shape.headerBits - 1),
    counts: span(0, wordBytes),
  };
  return [
    stage('binomial/unpacker/bit_unpacker', context, words + 1),
    lengthRom(shape, endBits),
    numberScanner(shape),
  ];
}
