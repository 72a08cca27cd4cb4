import type { Header } from '../../../model/bits/prefix-code.js';
import type { Part } from '../../design.js';
import { part } from '../../part.js';
import { type Decision, headerTree } from './header-tree.js';

export interface LengthRow {
  header: Header;
  length: number;
  meaning: string;
}

interface LengthTableShape {
  /** The last row also serves the headers that the code lacks. */
  rows: LengthRow[];
  /** What a length of 0 stands for, as a sentence. */
  zeroLength: string | false;
  wordBits: number;
  prefixBits: number;
  endBits: number;
}

interface LengthRomView extends LengthTableShape {
  tree: Decision<LengthRow>[];
}

interface LengthTableView extends LengthTableShape {
  enteringBits: number;
  placeBits: number;
  /** Where a codeword ends, at all the offsets of a word. */
  endsBits: number;
  /** The offsets of two words. */
  tableBits: number;
}

export function lengthTable(shape: LengthTableShape): Part {
  const { rows, wordBits, prefixBits, endBits } = shape;
  const tree = headerTree(rows, prefixBits, rows[rows.length - 1]);
  const view: LengthTableView = {
    ...shape,
    enteringBits: wordBits + prefixBits - 1,
    placeBits: Math.log2(wordBits) + 1,
    endsBits: wordBits * endBits,
    tableBits: 2 * wordBits,
  };
  return {
    ...part('parts/headers/length_table', view),
    parts: [part<LengthRomView>('parts/headers/length_rom', { ...shape, tree })],
  };
}
