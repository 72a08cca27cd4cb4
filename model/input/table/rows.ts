// Splits CSV into rows. csv-parse, when asked for each row's line, reads 1 MB/s; and like any
// parser that keeps to the standard, it lets a stray quote swallow the rows up to the next.
import type { ByteSource } from '../../byte-source.js';
import { forEachLine, LONG_LINE } from '../../saved-text.js';
import { atLine } from '../text/lines.js';

const [TAB, BLANK, QUOTE, TILDE] = [...'\t "~'].map((mark) => mark.charCodeAt(0));

export interface Row {
  /** Trimmed, and without the empty ones at the end. An empty row has none. */
  cells: string[];
  /** With those. */
  width: number;
  line: number;
  text: string;
}

function trimmed(cell: string): string {
  const [first, last] = [cell.charCodeAt(0), cell.charCodeAt(cell.length - 1)];
  return first > BLANK && first <= TILDE && last > BLANK && last <= TILDE ? cell : cell.trim();
}

function closingQuote(text: string, opening: number): number {
  let at = text.indexOf('"', opening + 1);
  while (at >= 0 && text.charCodeAt(at + 1) === QUOTE) at = text.indexOf('"', at + 2);
  return at;
}

/** Nothing, if a quote is still open at the end. A blank as the separator stands for any run of them. */
function cellsOf(text: string, separator: number, heedsQuotes = true): string[] | undefined {
  const cells: string[] = [];
  const other = separator === BLANK ? TAB : separator;
  const { length } = text;
  for (let at = 0; at <= length; at++) {
    let code = at < length ? text.charCodeAt(at) : separator;
    while (at < length && (code === BLANK || (code === TAB && separator !== TAB))) {
      code = ++at < length ? text.charCodeAt(at) : separator;
    }
    if (at === length && separator === BLANK) break;
    const start = at;
    const close = code === QUOTE && heedsQuotes ? closingQuote(text, at) : at;
    if (close < 0) return undefined;
    for (at = close; at < length; at++) {
      code = text.charCodeAt(at);
      if (code === separator || code === other) break;
    }
    if (close > start && (at === close + 1 || !text.slice(close + 1, at).trim())) {
      const inner = text.slice(start + 1, close);
      cells.push(trimmed(inner.includes('"') ? inner.replaceAll('""', '"') : inner));
    } else cells.push(at > start ? trimmed(text.slice(start, at)) : '');
  }
  return cells;
}

/** Whether the lines that quotes have joined are rows of their own, rather than a note's lines. */
function areRows(lines: string[], separator: number, width: number): boolean {
  const isRow = (text: string): boolean => {
    const cells = cellsOf(text, separator, false)!;
    return (
      cells.length >= width &&
      cells.some((cell) => /^"*([+-]?\d[\w.,+-]*|[a-f][\da-f]+)"*$/i.test(cell))
    );
  };
  return lines.filter(isRow).length > 1;
}

/** Above line `strictFrom`, a stray quote is taken as any other character. */
export function forEachRow(
  file: ByteSource,
  mark: string,
  strictFrom: number,
  visit: (row: Row) => void,
): void {
  const separator = mark.charCodeAt(0);
  /** The lines since a quote was opened. */
  let open: { lines: string[]; first: number; length: number } | undefined;
  const give = (cells: string[], line: number, text: string): void => {
    const width = cells.length;
    while (cells.length > 0 && cells[cells.length - 1] === '') cells.pop();
    // The mark before NumPy's headings, "# a b", is no column.
    if (separator === BLANK && cells[0] === '#') cells.splice(0, 2, `# ${cells[1] ?? ''}`);
    visit({ cells, width, line, text });
  };
  const giveUp = ({ lines, first }: NonNullable<typeof open>, cause: string): void => {
    if (first >= strictFrom) throw atLine(first, `${cause}; close or remove it`);
    open = undefined;
    for (const [index, text] of lines.entries()) {
      const cells = cellsOf(text, separator);
      if (!cells && first + index >= strictFrom)
        throw atLine(first + index, 'a quote is stray; remove it');
      give(cells ?? cellsOf(text, separator, false)!, first + index, text);
    }
  };
  forEachLine(file, (content, line, goesOn) => {
    if (goesOn) throw atLine(line, `the row has over ${LONG_LINE} characters; save fewer columns`);
    if (!open) {
      const text = content[0] === '\ufeff' ? content.slice(1) : content;
      const cells = cellsOf(text, separator);
      if (cells) give(cells, line, text);
      else open = { lines: [text], first: line, length: text.length };
      return;
    }
    open.lines.push(content);
    open.length += content.length + 1;
    const joined = content.replaceAll('""', '').includes('"') ? open.lines.join('\n') : '';
    const cells = joined && cellsOf(joined, separator);
    if (cells && areRows(open.lines, separator, cells.length)) {
      giveUp(open, `a quote joins this row to line ${line}`);
    } else if (cells) {
      give(cells, open.first, joined);
      open = undefined;
    } else if (open.length > LONG_LINE) giveUp(open, 'a quote is never closed');
  });
  if (open) giveUp(open, 'a quote is never closed');
}
