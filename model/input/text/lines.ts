import { DataError } from '../../errors.js';
import { decodeSavedText, withPlainLineEnds } from '../../saved-text.js';

const [WORD, BLANK, MARK] = [0, 1, 2];

/** Text with \n for every line end, and without the Ctrl-Z that DOS put after the last. */
export function plainText(saved: Uint8Array): string {
  const text = withPlainLineEnds(decodeSavedText(saved));
  return text.endsWith('\x1a') ? text.slice(0, -1) : text;
}

export function atLine(line: number, problem: string): DataError {
  return new DataError(`line ${line}: ${problem}`);
}

/** Splits text at blanks. Each of the `marks` is a token of its own. */
export function tokenizer(marks: string): (text: string, visit: (token: string) => void) => void {
  const kinds = new Uint8Array(128);
  for (const blank of ' \t\n\v\f') kinds[blank.charCodeAt(0)] = BLANK;
  for (const mark of marks) kinds[mark.charCodeAt(0)] = MARK;
  return (text, visit) => {
    let start = 0;
    for (let at = 0; at < text.length; at++) {
      const code = text.charCodeAt(at);
      const kind = code < 128 ? kinds[code] : /\s/.test(text[at]) ? BLANK : WORD;
      if (kind === WORD) continue;
      if (at > start) visit(text.slice(start, at));
      if (kind === MARK) visit(text[at]);
      start = at + 1;
    }
    if (start < text.length) visit(text.slice(start));
  };
}

/** Takes the comments out of one line after another. */
export class CommentStripper {
  /** The line of a block comment that is still open. */
  openLine?: number;
  /** A long line comes in parts. */
  private commentedLine = 0;

  /** `starts` is global, and finds both kinds of comment. */
  constructor(
    private readonly starts: RegExp,
    private readonly block: { open: string; close: string },
  ) {}

  code(content: string, line: number): string {
    if (line === this.commentedLine) return '';
    let code = '';
    for (let at = 0; ;) {
      if (this.openLine) {
        const close = content.indexOf(this.block.close, at);
        if (close < 0) return code;
        [at, this.openLine] = [close + this.block.close.length, undefined];
      }
      this.starts.lastIndex = at;
      const comment = this.starts.exec(content);
      if (!comment) return at === 0 ? content : code + content.slice(at);
      code += `${content.slice(at, comment.index)} `;
      if (comment[0] !== this.block.open) break;
      [at, this.openLine] = [comment.index + comment[0].length, line];
    }
    this.commentedLine = line;
    return code;
  }

  end(): void {
    if (!this.openLine) return;
    throw atLine(this.openLine, `the comment never ends; close it with ${this.block.close}`);
  }
}
