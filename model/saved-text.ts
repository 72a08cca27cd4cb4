// Text as editors save it: UTF-8 or UTF-16, with or without a byte-order mark, with any line ends.
import { isUtf8 } from 'node:buffer';
import { StringDecoder } from 'node:string_decoder';
import { type ByteSource, chunksOf } from './byte-source.js';

/** A line longer than this comes in parts, so that a file of one line need not fit in memory. */
export const LONG_LINE = 1 << 16;
const SEPARATORS = ' \t,;';

function encodingOf([first, second]: Uint8Array): string {
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  if (first === 0xfe && second === 0xff) return 'utf-16be';
  // Without a byte-order mark, UTF-16 shows as a zero beside the first character.
  if (first !== 0 && second === 0) return 'utf-16le';
  if (first === 0 && second !== 0 && second !== undefined) return 'utf-16be';
  return 'utf-8';
}

export function decodeSavedText(bytes: Uint8Array): string {
  return new TextDecoder(encodingOf(bytes)).decode(bytes);
}

/** Decodes the next chunk, or with none, what is left. */
function decoderFor(saved: ByteSource): (chunk?: Uint8Array) => string {
  const head = saved.subarray(0, LONG_LINE);
  const encoding = encodingOf(head);
  if (encoding !== 'utf-8') {
    const decoder = new TextDecoder(encoding);
    return (chunk) => decoder.decode(chunk, { stream: chunk !== undefined });
  }
  // Windows programs write µ and ° as one byte each.
  const isLatin = !isUtf8(head.subarray(0, head.lastIndexOf(0x0a) + 1)) && head[0] !== 0xef;
  const decoder = new StringDecoder(isLatin ? 'latin1' : 'utf8');
  return (chunk) => (chunk ? decoder.write(chunk) : decoder.end());
}

export function withPlainLineEnds(text: string): string {
  return text.includes('\r') ? text.replace(/\r\r?\n|\r/g, '\n') : text;
}

function lastWordStart(text: string): number {
  let at = text.endsWith('\r') ? text.length - 2 : text.length - 1;
  while (at > 0 && !(SEPARATORS.includes(text[at - 1]) && !SEPARATORS.includes(text[at]))) at--;
  return at > 0 ? at : text.length - 2;
}

/** The text with \n for every line end, in pieces that end with a line, or else between words. */
export function* textPieces(saved: ByteSource): Generator<string> {
  const decode = decoderFor(saved);
  let rest = '';
  for (const chunk of chunksOf(saved)) {
    const text = rest + decode(chunk);
    // A \r at the very end may be part of a longer line end.
    const lineEnd = text.lastIndexOf('\n') + 1 || text.lastIndexOf('\r', text.length - 3) + 1;
    const end = lineEnd || (text.length > LONG_LINE ? lastWordStart(text) : 0);
    if (end > 0) yield withPlainLineEnds(text.slice(0, end));
    rest = text.slice(end);
  }
  rest += decode();
  // DOS put a Ctrl-Z after the last line.
  const last = withPlainLineEnds(rest.endsWith('\x1a') ? rest.slice(0, -1) : rest);
  if (rest) yield last.endsWith('\n') ? last : `${last}\n`;
}

/** Whether the last line has an end of its own, which that of a file cut short seldom has. */
export function endsWithLine(saved: ByteSource): boolean {
  const tail = Buffer.from(saved.subarray(Math.max(0, saved.length - 64), saved.length));
  return /[\r\n][^!-~]*$/.test(tail.toString('latin1'));
}

/**
 * Each line as it stands, with its number. A long one comes in parts, of which all but the last
 * go on. `trim()` takes a byte-order mark for a blank.
 */
export function forEachLine(
  saved: ByteSource,
  visit: (content: string, line: number, goesOn: boolean) => void,
): void {
  let line = 1;
  for (const text of textPieces(saved)) {
    let start = 0;
    for (let end = text.indexOf('\n'); end >= 0; end = text.indexOf('\n', start)) {
      visit(text.slice(start, end), line++, false);
      start = end + 1;
    }
    if (start < text.length) visit(text.slice(start), line, true);
  }
}
