// The dictionary lists tokens back to back. A word is followed by a line feed. A separator, which
// may hold line feeds, stands between a space and an underscore, which only words can hold.
import { sameBytes } from '../bytes.js';
import { damagedContainer } from '../container/format.js';
import { SPACE } from './tokens.js';
import type { Vocabulary } from './vocabulary.js';

const WORD_END = 0x0a;
const SEPARATOR_END = 0x5f;

/** Stands for no token: it is written as an empty word, to keep the place of a shared number. */
export const NO_TOKEN = -1;

export function writeDictionary(vocabulary: Vocabulary, ids: Int32Array): Uint8Array {
  const { text, starts, ends, isWord } = vocabulary;
  const bytes = new Uint8Array(text.length + 2 * ids.length);
  let length = 0;
  for (const id of ids) {
    const isSeparator = id !== NO_TOKEN && isWord[id] === 0;
    if (isSeparator) bytes[length++] = SPACE;
    if (id !== NO_TOKEN) for (let at = starts[id]; at < ends[id]; at++) bytes[length++] = text[at];
    bytes[length++] = isSeparator ? SEPARATOR_END : WORD_END;
  }
  return bytes.subarray(0, length);
}

export class Dictionary {
  /** Where each entry begins, and where the last one ends. */
  private readonly offsets: Int32Array;

  constructor(
    readonly bytes: Uint8Array,
    readonly size: number,
  ) {
    const miscounted = 'its dictionary does not have the stated entries';
    if (size > bytes.length) throw damagedContainer(miscounted);
    this.offsets = new Int32Array(size + 1);
    let at = 0;
    for (let entry = 1; entry <= size; entry++) {
      const mark = bytes[at] === SPACE ? SEPARATOR_END : WORD_END;
      while (at < bytes.length && bytes[at] !== mark) at++;
      this.offsets[entry] = ++at;
    }
    if (at !== bytes.length) throw damagedContainer(miscounted);
  }

  isWord(entry: number): boolean {
    return this.bytes[this.offsets[entry]] !== SPACE;
  }

  /** Where the entry's token starts in `bytes`. */
  start(entry: number): number {
    return this.offsets[entry] + (this.isWord(entry) ? 0 : 1);
  }

  end(entry: number): number {
    return this.offsets[entry + 1] - 1;
  }

  bytesOf(entry: number): Uint8Array {
    return this.bytes.subarray(this.start(entry), this.end(entry));
  }

  entryOf(token: Uint8Array): number | undefined {
    for (let entry = 0; entry < this.size; entry++) {
      const start = this.start(entry);
      if (this.end(entry) - start !== token.length) continue;
      if (sameBytes(this.bytes, start, token, 0, token.length)) return entry;
    }
    return undefined;
  }
}
