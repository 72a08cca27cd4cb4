import { DataError } from '../../errors.js';
import { decodeSavedText } from '../../saved-text.js';

/** Text with \n for every line end, and without the Ctrl-Z that DOS put after the last. */
export function plainText(saved: Uint8Array): string {
  const text = decodeSavedText(saved).replace(/\r\r?\n|\r/g, '\n');
  return text.endsWith('\x1a') ? text.slice(0, -1) : text;
}

/** Each line, trimmed, with its number. A list of them all would not fit for the longest files. */
export function forEachLine(text: string, visit: (content: string, line: number) => void): void {
  for (let start = 0, line = 1; start < text.length; line++) {
    const end = text.indexOf('\n', start) + 1 || text.length;
    visit(text.slice(start, end).trim(), line);
    start = end;
  }
}

export function atLine(line: number, problem: string): DataError {
  return new DataError(`line ${line}: ${problem}`);
}
