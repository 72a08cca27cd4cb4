import { damagedContainer } from '../container/format.js';
import type { Values } from '../delimiter/code.js';
import { DataError } from '../errors.js';
import type { Dictionary } from './dictionary.js';
import { MAX_TEXT_BYTES } from './limits.js';
import type { TextArchive } from './payload.js';
import { SPACE } from './tokens.js';

const PIECE_BYTES = 1 << 17;

export function unknownWord(): DataError {
  return damagedContainer('its coded text has a word that is not in its dictionary');
}

/** The dictionary entry of each token of the text. */
function entriesOf({ code, body, layout }: TextArchive): Values {
  let numbers: Values;
  try {
    numbers = code.decodeFrame(body);
  } catch (error) {
    throw error instanceof DataError ? damagedContainer('its coded text is no whole frame') : error;
  }
  let nextOnce = layout.firstOnce;
  let nextTwice = layout.firstTwice;
  for (let at = 0; at < numbers.length; at++) {
    if (numbers[at] === layout.onceNumber) numbers[at] = nextOnce++;
    else if (numbers[at] === layout.twiceNumber) numbers[at] = nextTwice++;
    else if (numbers[at] >= nextTwice) throw unknownWord();
  }
  if (nextOnce > layout.entries || nextTwice > layout.firstOnce) throw unknownWord();
  return numbers;
}

/** Spells tokens out, with the implied spaces, a piece at a time. */
class Speller {
  private next = 0;
  private afterWord = false;

  constructor(
    private readonly dictionary: Dictionary,
    private readonly entries: Values,
  ) {}

  get done(): boolean {
    return this.next === this.entries.length;
  }

  piece(): Uint8Array {
    const { dictionary, entries } = this;
    const { bytes } = dictionary;
    let { next, afterWord } = this;
    const piece = new Uint8Array(PIECE_BYTES + dictionary.bytesOf(entries[next]).length);
    let length = 0;
    for (; next < entries.length; next++) {
      const entry = entries[next];
      const start = dictionary.start(entry);
      const end = dictionary.end(entry);
      if (length + end - start >= piece.length) break;
      const isWord = dictionary.isWord(entry);
      if (isWord && afterWord) piece[length++] = SPACE;
      for (let at = start; at < end; at++) piece[length++] = bytes[at];
      afterWord = isWord;
    }
    this.next = next;
    this.afterWord = afterWord;
    return piece.subarray(0, length);
  }
}

/** Gives out an archive's text, a piece at a time. */
export function* restoreText(archive: TextArchive): Iterable<Uint8Array> {
  const speller = new Speller(archive.dictionary, entriesOf(archive));
  for (let restored = 0; !speller.done;) {
    const piece = speller.piece();
    restored += piece.length;
    if (restored > MAX_TEXT_BYTES) throw damagedContainer('it holds more than any text archive');
    yield piece;
  }
}
