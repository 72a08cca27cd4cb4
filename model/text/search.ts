import { sum } from '../arithmetic.js';
import { quoted, requireInteger, UsageError } from '../errors.js';
import { openTextArchives } from './archives.js';
import { CodedText } from './coded-text.js';
import { DEFAULT_CONTEXT, MAX_CONTEXT } from './limits.js';
import { forEachToken, SPACE } from './tokens.js';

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

function startsCharacter(byte: number): boolean {
  return byte >>> 6 !== 0b10;
}

/** Restores the `length` characters beside a hit, and no more. */
class ContextReader {
  private readonly window: Buffer;

  constructor(
    private readonly text: CodedText,
    private readonly length: number,
  ) {
    // A character takes up to four bytes.
    this.window = Buffer.alloc(4 * length);
  }

  before(position: number): string {
    const { text, window } = this;
    const { dictionary } = text.archive;
    let first = window.length;
    let left = this.length;
    let besideWord = true;
    for (let at = position; left > 0 && first > 0 && (at = text.words.before(at)) >= 0;) {
      const entry = text.entryAt(at);
      const isWord = dictionary.isWord(entry);
      if (isWord && besideWord) {
        window[--first] = SPACE;
        left--;
      }
      besideWord = isWord;
      const start = dictionary.start(entry);
      for (let from = dictionary.end(entry); from > start && left > 0 && first > 0;) {
        window[--first] = dictionary.bytes[--from];
        if (startsCharacter(window[first])) left--;
      }
    }
    return window.toString('utf8', first);
  }

  /** What follows the `tokens` tokens at `position`. */
  after(position: number, tokens: number): string {
    const { text, window } = this;
    const { dictionary } = text.archive;
    let at = position;
    for (let skipped = 0; skipped < tokens; skipped++) at = text.words.after(at);
    let used = 0;
    let left = this.length;
    let besideWord = true;
    for (; left > 0 && used < window.length && at < text.words.end; at = text.words.after(at)) {
      const entry = text.entryAt(at);
      const isWord = dictionary.isWord(entry);
      if (isWord && besideWord) {
        window[used++] = SPACE;
        left--;
      }
      besideWord = isWord;
      const end = dictionary.end(entry);
      for (let from = dictionary.start(entry); from < end && used < window.length; from++) {
        if (startsCharacter(dictionary.bytes[from]) && --left < 0) break;
        window[used++] = dictionary.bytes[from];
      }
    }
    return window.toString('utf8', 0, used);
  }
}

/** Finds a whole word or a phrase, byte for byte, in one or more joined text archives. */
export function searchText(container: Uint8Array, query: string): SearchResult {
  const tokens = parseQuery(query);
  const found = openTextArchives(container).map((archive) => {
    const text = new CodedText(archive);
    return { text, positions: text.find(tokens) };
  });
  return {
    count: sum(found.map(({ positions }) => positions.length)),
    *hits(context = DEFAULT_CONTEXT) {
      requireInteger('context', context, 0, MAX_CONTEXT);
      for (const { text, positions } of found) {
        const reader = new ContextReader(text, context);
        for (const position of positions) {
          const after = reader.after(position, tokens.length);
          yield { before: reader.before(position), match: query, after };
        }
      }
    },
  };
}
