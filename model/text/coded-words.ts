// A reverse code can be read from anywhere: a 0 and a delimiter's run of ones open a word, and
// nothing else does. That is what lets a search work on the coded stream.
import { bitsToHold } from '../arithmetic.js';
import { concatBytes } from '../bits/streams.js';
import { doubled, wordAt } from '../bytes.js';
import type { ReverseCode } from '../delimiter/code.js';
import { delimiterFinder } from '../delimiter/delimiter-finder.js';

/** The bytes of a pattern that the scan compares; the rest is checked by decoding. */
const PATTERN_BYTES = 4;

/**
 * A table for Shift-And matching at all eight bit offsets at once. Bit 8i + s of an entry says
 * that the byte can be byte i of the pattern, when the pattern starts at offset s.
 */
function matchTable(pattern: string): Int32Array {
  const table = new Int32Array(256);
  for (let offset = 0; offset < 8; offset++) {
    const placed = ('.'.repeat(offset) + pattern).padEnd(8 * PATTERN_BYTES, '.');
    for (let index = 0; index < PATTERN_BYTES; index++) {
      const part = placed.slice(8 * index, 8 * index + 8);
      const known = parseInt(part.replaceAll('0', '1').replaceAll('.', '0'), 2);
      const wanted = parseInt(part.replaceAll('.', '0'), 2);
      for (let byte = 0; byte < 256; byte++) {
        if ((byte & known) === wanted) table[byte] |= 1 << (8 * index + offset);
      }
    }
  }
  return table;
}

const MAX_CACHED_BITS = 20;

/** Random access to the words of a frame. A position counts bits, and is where a word starts. */
export class CodedWords {
  /** The position of the closing word, which stands for nothing. */
  readonly end: number;
  private readonly bytes: Uint8Array;
  private readonly view: DataView;
  /** A bit for each bit of the frame, set where a word starts. */
  private readonly starts: Int32Array;
  /** Words of up to this many bits are decoded once, and then looked up. */
  private readonly cachedBits: number;
  /** A word's number plus one, by its bits behind a leading 1. */
  private readonly cache: Int32Array;

  constructor(
    private readonly code: ReverseCode,
    frame: Uint8Array,
  ) {
    this.bytes = concatBytes([frame, new Uint8Array(16)]);
    this.view = new DataView(this.bytes.buffer);
    this.starts = new Int32Array((frame.length >>> 2) + 2);
    this.cachedBits = Math.min(MAX_CACHED_BITS, bitsToHold(frame.length));
    this.cache = new Int32Array(2 << this.cachedBits);
    const startsFrom = delimiterFinder(this.view, code.delimiters, 1);
    for (let index = 0; index < this.starts.length - 1; index++) {
      this.starts[index] = startsFrom(32 * index);
    }
    this.end = Math.max(0, this.before(frame.length * 8));
  }

  /** The position of the word after that at `position`, which lies before `end`. */
  after(position: number): number {
    let index = position >>> 5;
    let marks = this.starts[index] & (0x7fffffff >>> position);
    while (marks === 0) marks = this.starts[++index];
    return 32 * index + Math.clz32(marks);
  }

  /** The position of the word before that at `position`, or -1. */
  before(position: number): number {
    let index = position >>> 5;
    let marks = this.starts[index] & ~(-1 >>> position);
    while (marks === 0 && index > 0) marks = this.starts[--index];
    return marks === 0 ? -1 : 32 * index + Math.clz32(marks & -marks);
  }

  /** The number of the word at `position`. */
  read(position: number): number {
    const length = this.after(position) - position;
    if (length > this.cachedBits) return this.decode(position, length);
    const key = (1 << length) | (wordAt(this.view, position) >>> (32 - length));
    return (this.cache[key] ||= this.decode(position, length) + 1) - 1;
  }

  /** The position of every word with this number, in order. Only candidates are decoded. */
  find(value: number): Int32Array {
    const { bytes, code, starts } = this;
    // Every delimiter begins as the closing word does, short of that word's last 0.
    const table = matchTable(code.codeword(value) + code.closing.slice(0, -1));
    let found: Int32Array = new Int32Array(16);
    let count = 0;
    for (let at = 0, state = 0; at < bytes.length; at++) {
      state = ((state << 8) | 0xff) & table[bytes[at]];
      for (let offsets = state >>> 24; offsets !== 0; offsets &= offsets - 1) {
        const position = 8 * (at + 1 - PATTERN_BYTES) + 31 - Math.clz32(offsets & -offsets);
        const isWord = position < this.end && starts[position >>> 5] << position < 0;
        if (!isWord || this.read(position) !== value) continue;
        if (count === found.length) found = doubled(found);
        found[count++] = position;
      }
    }
    return found.subarray(0, count);
  }

  /** Sums the steps of the word's groups, each a 0 and the ones after it. */
  private decode(position: number, length: number): number {
    const { code } = this;
    const longRun = code.delimiters.longest + 1;
    const isOne = (at: number): boolean => wordAt(this.view, position + at) < 0;
    let value = 0;
    for (let at = 0; at < length;) {
      const start = at++;
      while (at - start <= longRun && isOne(at)) at++;
      const run = at - start - 1;
      value += start === 0 ? code.delimiterValue(run) : code.step(run, at);
      while (isOne(at)) value += code.step('one more', ++at);
    }
    return value;
  }
}
