import { DataError, quoted, UsageError } from '../errors.js';
import { CodedWords } from './coded-words.js';
import { DEFAULT_CONTEXT } from './limits.js';
import { openTextArchive, type TextArchive } from './payload.js';
import { unknownWord } from './restore.js';
import { forEachToken } from './tokens.js';

/** A hit, with the text on either side of it. */
export interface Hit {
  before: string;
  match: string;
  after: string;
}

export interface SearchResult {
  count: number;
  /** The hits in order, each with up to `context` characters on either side. */
  hits(context?: number): Iterable<Hit>;
}

/** The tokens of a word, or of a phrase such as "don't" or "New York". */
export function parseQuery(query: string): Uint8Array[] {
  const bytes = new TextEncoder().encode(query);
  const tokens: { bytes: Uint8Array; isWord: boolean }[] = [];
  forEachToken(bytes, (start, end, isWord) =>
    tokens.push({ bytes: bytes.subarray(start, end), isWord }),
  );
  if (!tokens.at(0)?.isWord || !tokens.at(-1)?.isWord) {
    throw new UsageError(
      `${quoted(query)} is not a whole word; it must start and end with a letter or a digit`,
    );
  }
  return tokens.map((token) => token.bytes);
}

/** How many of the rising `positions` lie before `position`. */
function countBefore(positions: number[], position: number): number {
  let low = 0;
  for (let high = positions.length; low < high;) {
    const middle = (low + high) >>> 1;
    if (positions[middle] < position) low = middle + 1;
    else high = middle;
  }
  return low;
}

class CodedText {
  private readonly words: CodedWords;
  private readonly found = new Map<number, number[]>();
  private readonly spellings: (string | undefined)[];
  private readonly decoder = new TextDecoder('utf-8', { ignoreBOM: true });

  constructor(private readonly archive: TextArchive) {
    const { code, body, layout, dictionary } = archive;
    if (!code.holds(layout.firstOnce - 1)) throw unknownWord();
    this.spellings = new Array<string | undefined>(layout.entries);
    this.words = new CodedWords(code, body);
    const [first, second] = this.words.end > 0 ? dictionary.bytesOf(this.entryAt(0)) : [];
    if (first + second === 0xff + 0xfe) {
      throw new DataError('the text is in UTF-16; convert it to UTF-8 before you compress it');
    }
  }

  /** Where the tokens stand in a row, without overlaps. */
  find(tokens: Uint8Array[]): number[] {
    const entries = tokens.map((token) => this.archive.dictionary.entryOf(token));
    if (!entries.every((entry) => entry !== undefined)) return [];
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

  /** The text before a word, up to the nearest token that makes it `length` long. */
  textBefore(position: number, length: number): string {
    let text = '';
    let besideWord = true;
    for (let at = position; text.length < length && (at = this.words.before(at)) >= 0;) {
      const entry = this.entryAt(at);
      const isWord = this.archive.dictionary.isWord(entry);
      text = this.spelling(entry) + (isWord && besideWord ? ' ' : '') + text;
      besideWord = isWord;
    }
    return text;
  }

  /** The text after `tokens` tokens from `position`, the last of which is a word. */
  textAfter(position: number, tokens: number, length: number): string {
    const { words } = this;
    let at = position;
    for (let skipped = 0; skipped < tokens; skipped++) at = words.after(at);
    let text = '';
    for (let besideWord = true; text.length < length && at < words.end; at = words.after(at)) {
      const entry = this.entryAt(at);
      const isWord = this.archive.dictionary.isWord(entry);
      text += (isWord && besideWord ? ' ' : '') + this.spelling(entry);
      besideWord = isWord;
    }
    return text;
  }

  private positionsOfNumber(number: number): number[] {
    const positions = this.found.get(number) ?? this.words.find(number);
    this.found.set(number, positions);
    return positions;
  }

  /** A rare token's first place is a use of a shared number: the one whose turn it is. */
  private positionsOfEntry(entry: number): number[] {
    const { onceNumber, twiceNumber, firstTwice, firstOnce } = this.archive.layout;
    const use = (number: number, turn: number): number[] =>
      this.positionsOfNumber(number).slice(turn, turn + 1);
    if (entry >= firstOnce) return use(onceNumber, entry - firstOnce);
    const own = this.positionsOfNumber(entry);
    return entry < firstTwice ? own : [...use(twiceNumber, entry - firstTwice), ...own];
  }

  private entryAt(position: number): number {
    const { onceNumber, twiceNumber, firstTwice, firstOnce, entries } = this.archive.layout;
    let entry = this.words.read(position);
    if (entry === onceNumber || entry === twiceNumber) {
      const turn = position === 0 ? 0 : countBefore(this.positionsOfNumber(entry), position);
      entry = (entry === onceNumber ? firstOnce : firstTwice) + turn;
    }
    if (entry >= entries) throw unknownWord();
    return entry;
  }

  private spelling(entry: number): string {
    return (this.spellings[entry] ??= this.decoder.decode(this.archive.dictionary.bytesOf(entry)));
  }
}

/** Finds a whole word or a phrase, byte for byte, in a text archive, without restoring the text. */
export function searchText(container: Uint8Array, query: string): SearchResult {
  const tokens = parseQuery(query);
  const text = new CodedText(openTextArchive(container));
  const positions = text.find(tokens);
  return {
    count: positions.length,
    *hits(context = DEFAULT_CONTEXT) {
      for (const position of positions) {
        const before = text.textBefore(position, context);
        const after = text.textAfter(position, tokens.length, context);
        yield {
          // A cut may leave half of a surrogate pair.
          before: before.slice(Math.max(0, before.length - context)).replace(/^\p{Cs}/u, ''),
          match: query,
          after: after.slice(0, context).replace(/\p{Cs}$/u, ''),
        };
      }
    },
  };
}
