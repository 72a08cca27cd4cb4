import { DataError } from '../errors.js';
import { CodedWords } from './coded-words.js';
import type { TextArchive } from './payload.js';
import { unknownWord } from './restore.js';

/** Up to this bit, reading from the start is quicker than scanning the whole frame. */
const NEAR_START = 128;

/** How many of the rising `positions` lie before `position`. */
function countBefore(positions: Int32Array, position: number): number {
  let low = 0;
  for (let high = positions.length; low < high;) {
    const middle = (low + high) >>> 1;
    if (positions[middle] < position) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** An archive's tokens by their position in the coded stream. */
export class CodedText {
  readonly words: CodedWords;
  private readonly found = new Map<number, Int32Array>();

  constructor(readonly archive: TextArchive) {
    const { code, body, layout } = archive;
    if (!code.holds(layout.firstOnce - 1)) throw unknownWord();
    this.words = new CodedWords(code, body);
    if (this.isUtf16()) {
      throw new DataError('the text is in UTF-16; convert it to UTF-8 before you compress it');
    }
  }

  /** Where the tokens stand in a row, without overlaps. */
  find(tokens: Uint8Array[]): Int32Array {
    const entries = tokens.map((token) => this.archive.dictionary.entryOf(token));
    if (!entries.every((entry) => entry !== undefined)) return new Int32Array(0);
    const starts = this.positionsOfEntry(entries[0]);
    if (entries.length === 1) return starts;
    const { words } = this;
    let previousEnd = 0;
    return starts.filter((start) => {
      if (start < previousEnd) return false;
      let at = start;
      for (const entry of entries) {
        if (at >= words.end || this.entryAt(at) !== entry) return false;
        at = words.after(at);
      }
      previousEnd = at;
      return true;
    });
  }

  /** A search would find nothing in such a text, and the user should know why. */
  private isUtf16(): boolean {
    const start: number[] = [];
    for (let at = 0; start.length < 4 && at < this.words.end; at = this.words.after(at)) {
      start.push(...this.archive.dictionary.bytesOf(this.entryAt(at)).subarray(0, 4));
    }
    const firstBytes = String.fromCharCode(...start);
    return /^(\xff\xfe|\xfe\xff|([^\0]\0){2}|(\0[^\0]){2})/.test(firstBytes);
  }

  private positionsOfNumber(number: number): Int32Array {
    const positions = this.found.get(number) ?? this.words.find(number);
    this.found.set(number, positions);
    return positions;
  }

  private usesBefore(number: number, position: number): number {
    if (position > NEAR_START) return countBefore(this.positionsOfNumber(number), position);
    let uses = 0;
    for (let at = 0; at < position; at = this.words.after(at)) {
      if (this.words.read(at) === number) uses++;
    }
    return uses;
  }

  /** A rare token's first place is a use of a shared number: the one whose turn it is. */
  private positionsOfEntry(entry: number): Int32Array {
    const { onceNumber, twiceNumber, firstTwice, firstOnce } = this.archive.layout;
    const use = (number: number, turn: number): Int32Array =>
      this.positionsOfNumber(number).slice(turn, turn + 1);
    if (entry >= firstOnce) return use(onceNumber, entry - firstOnce);
    const own = this.positionsOfNumber(entry);
    return entry < firstTwice
      ? own
      : Int32Array.from([...use(twiceNumber, entry - firstTwice), ...own]);
  }

  entryAt(position: number): number {
    const { onceNumber, twiceNumber, firstTwice, firstOnce, entries } = this.archive.layout;
    let entry = this.words.read(position);
    if (entry === onceNumber || entry === twiceNumber) {
      const turn = this.usesBefore(entry, position);
      entry = (entry === onceNumber ? firstOnce : firstTwice) + turn;
    }
    if (entry >= entries) throw unknownWord();
    return entry;
  }
}
