// Finds a value in a frame without decoding it. A match of the codeword's bits is real exactly if it
// starts where a word does, and the delimiters alone show where that is.
import { concatBytes } from '../bits/streams.js';
import { countOnes } from '../bits/words.js';
import { requireBytes, viewOf, wordAt } from '../bytes.js';
import { DataError, UsageError } from '../errors.js';
import { C1Code } from './c1.js';
import { DirectCode, type IntegerCode, ReverseCode } from './code.js';
import { delimiterFinder, type Marks } from './delimiter-finder.js';
import { Delimiters } from './delimiters.js';

export interface IntegerHits {
  count: number;
  /** Each hit's place among the frame's values, counted from 0, in order. */
  indices(): Iterable<number>;
}

/** Room before the frame for the longest delimiter. */
const LEAD_BYTES = 8;
const FIRST_BIT = 8 * LEAD_BYTES;

function delimitersOf(code: IntegerCode): Delimiters {
  if (code instanceof DirectCode || code instanceof ReverseCode) return code.delimiters;
  if (code instanceof C1Code) return new Delimiters([2]);
  throw new UsageError(
    `${code.name} has no delimiter that shows from anywhere, so it cannot be searched; use \`binomix decode\``,
  );
}

/** Refuses what no frame could be searched for. */
export function checkSearch(code: IntegerCode, value: number): void {
  delimitersOf(code);
  if (code.holds(value)) return;
  throw new UsageError(
    `${code.name} holds whole numbers from ${code.minValue} to ${code.maxValue}; search for one of those`,
  );
}

/** Where words start. `bytes` has the frame from FIRST_BIT on, and zeros around it. */
function wordStarts(code: IntegerCode, bytes: Uint8Array): Marks {
  const delimiters = delimitersOf(code);
  const view = viewOf(bytes);
  if (code instanceof ReverseCode) return delimiterFinder(view, delimiters, 1);
  // The first word follows a delimiter too, as if.
  view.setBigUint64(0, BigInt(`0b${'1'.repeat(delimiters.shortest)}0`));
  const ends = delimiterFinder(view, delimiters, -1);
  return (position) => ends(position - 1);
}

/** Throws unless the frame's ends are a frame's. Damage in between goes unseen. */
function checkEnds(code: IntegerCode, frame: Uint8Array, starts: Marks): void {
  const isStart = (bit: number): boolean => starts(FIRST_BIT + bit) < 0;
  const last = frame.findLastIndex((byte) => byte !== 0);
  const afterLastOne = last < 0 ? 0 : 8 * last + Math.clz32(frame[last] & -frame[last]) - 23;
  const end = afterLastOne + 1;
  const isEmpty = frame.length === 0 && code.closing === '';
  const endsWell = last >= 0 && end <= 8 * frame.length && isStart(end - code.closing.length);
  if (!isEmpty && !endsWell)
    throw new DataError(code.describe({ kind: 'cut', byte: frame.length }));
  if (!isStart(0)) throw new DataError(code.describe({ kind: 'no opening', byte: 0 }));
}

/** Throws a DataError if the frame is cut short. Bytes 00 and ff after it are passed over. */
export function searchFrame(code: IntegerCode, padded: Uint8Array, value: number): IntegerHits {
  requireBytes(padded);
  checkSearch(code, value);
  const word = code.codeword(value);
  const frame = withoutErasedTail(padded);
  const trail = new Uint8Array(Math.ceil(word.length / 8) + 2 * LEAD_BYTES);
  const bytes = concatBytes([new Uint8Array(LEAD_BYTES), frame, trail]);
  const view = viewOf(bytes);
  const starts = wordStarts(code, bytes);
  checkEnds(code, frame, starts);
  const flips = Int32Array.from(word, (bit) => (bit === '1' ? 0 : -1));
  const end = FIRST_BIT + 8 * frame.length;

  function hitsAmong(candidates: number, position: number): number {
    let alive = candidates;
    for (let bit = 0; bit < flips.length && alive !== 0; bit++) {
      alive &= wordAt(view, position + bit) ^ flips[bit];
    }
    // In a reverse code, a word may be the start of a longer one.
    return alive && alive & starts(position + flips.length);
  }

  function* indices(): Generator<number> {
    for (let position = FIRST_BIT, before = 0; position < end; position += 32) {
      const words = starts(position);
      for (let hits = hitsAmong(words, position); hits !== 0;) {
        const offset = Math.clz32(hits);
        yield before + countOnes(words & ~(-1 >>> offset));
        hits &= 0x7fffffff >>> offset;
      }
      before += countOnes(words);
    }
  }

  let count = 0;
  for (let position = FIRST_BIT; position < end; position += 32) {
    count += countOnes(hitsAmong(starts(position), position));
  }
  return { count, indices };
}

/** No frame ends in a byte of ones, since every last word ends in a 0. */
function withoutErasedTail(bytes: Uint8Array): Uint8Array {
  const last = bytes.findLastIndex((byte) => byte !== 0xff);
  return last < 0 ? bytes : bytes.subarray(0, last + 1);
}
