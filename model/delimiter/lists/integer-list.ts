// Lists of decimal integers, as people and their programs save them.
import type { ByteSource } from '../../byte-source.js';
import { DataError } from '../../errors.js';
import { forEachLine } from '../../saved-text.js';
import type { IntegerCode } from '../integer-code.js';
import type { ValueFormat } from '../mapping/mapping.js';
import type { Integer, Integers } from '../mapping/values.js';
import { SeparatorDoubts } from './separator-doubts.js';
import { CodeValues, exactValue, shown, SHOWN_CHARACTERS, type ValueSink } from './value-sink.js';

/** A title, a subtitle and a column heading. */
const MAX_TITLE_LINES = 3;
const LINES_PER_CHUNK = 1 << 14;

/** Zeros may follow a point, but not three of them: 1.000 is also a thousand. */
const WHOLE_NUMBER = /^([+-]?\d+)(?:\.(?:0|00|00000*))?$/;
/** What programs write in place of a value. */
export const NO_VALUE =
  /^"?(#[A-Z/0]+[!?]|#NV|[#<]?n\/?a>?|[+-]?(nan|inf|infinity)|null|none)"?([\s,;]|$)/i;
const MISSING_VALUE = /\d"?[ \t]*[,;][ \t]*[,;][ \t,;]*"?\d/;
/** As many as are always exact. */
const SHORT_DIGITS = 15;
const [TAB, BLANK, QUOTE, COMMA, MINUS, ZERO, SEMICOLON] = [...'\t ",-0;'].map((mark) =>
  mark.charCodeAt(0),
);

export interface ListOptions extends ValueFormat {
  /** Takes every comma and space as a separator, even in 1,234. */
  split?: boolean;
}

export interface ListRemarks {
  /** The numbers of the lines above the values that were taken for a title. */
  titleLines: number[];
  /** The first line that has an empty cell at one end, where the line above it has none. */
  emptyCellLine?: number;
}

export interface IntegerList extends ListRemarks {
  values: Integers;
}

/** Words rather than values. A line such as "12x" or "counts: 1 2 3" must not be lost as one. */
function isTitle(line: string, isFirst: boolean): boolean {
  if (NO_VALUE.test(line)) return false;
  const words = line.split(/[\s,;"]+/).filter((word) => word !== '');
  const numbers = words.filter((word) => /^[+-]?\d+$/.test(word));
  const opensWithWord = !/^[^\p{L}\d]*\d/u.test(line) && /\p{L}/u.test(line);
  return opensWithWord && numbers.length <= (isFirst ? words.length / 2 : 0);
}

/**
 * The sign and digits of a whole number. 1.9000e+01 spells out every digit, and is one; a
 * spreadsheet's 1.2E+15 has lost some.
 */
export function wholeDigits(text: string): string | undefined {
  const plain = WHOLE_NUMBER.exec(text);
  if (plain) return plain[1];
  const [, lead, fraction = '', power] = /^(-?\d)(?:\.(\d+))?e\+?(\d+)$/i.exec(text) ?? [];
  const exponent = Number(power);
  const isWhole = exponent <= fraction.length && !/[1-9]/.test(fraction.slice(exponent));
  return isWhole ? lead + fraction.slice(0, exponent) : undefined;
}

/** The value of a few digits and perhaps a minus, which is what nearly all values are; or NaN. */
function shortValue(text: string): number {
  const start = text.charCodeAt(0) === MINUS ? 1 : 0;
  if (text.length === start || text.length > SHORT_DIGITS) return NaN;
  let value = 0;
  for (let at = start; at < text.length; at++) {
    const digit = text.charCodeAt(at) - ZERO;
    if (digit < 0 || digit > 9) return NaN;
    value = 10 * value + digit;
  }
  return start === 1 ? 0 - value : value;
}

/** Only plain blanks separate. The other spaces of Unicode group digits. */
function endsWord(code: number): boolean {
  return code === BLANK || code === TAB || code === SEMICOLON || code === QUOTE;
}

function isCellMark(code: number): boolean {
  return code === COMMA || code === SEMICOLON;
}

class ListReader {
  readonly titleLines: number[] = [];
  readonly doubts = new SeparatorDoubts();
  hasValues = false;
  emptyCellLine?: number;
  private lineNumber = 0;
  private followsFullRow = false;
  private passedOverLine = 0;
  /** Of a long line, which comes in parts: the end of the part before. */
  private tail = '';

  constructor(private readonly sink: ValueSink) {}

  read(content: string, lineNumber: number, goesOn: boolean): void {
    const isStart = lineNumber > this.lineNumber;
    this.lineNumber = lineNumber;
    const value = isStart ? shortValue(content) : NaN;
    if (!Number.isNaN(value)) {
      this.doubts.noteLoneLine();
      return this.take(value, content);
    }
    // Files that were joined keep their byte-order marks, which trim() takes for blanks.
    const line = content.trim();
    if (isStart && this.holdsNoValues(line, goesOn)) this.passedOverLine = lineNumber;
    if (this.passedOverLine === lineNumber) return;
    if (MISSING_VALUE.test(isStart ? line : this.tail + line)) {
      this.refuse('a value is missing between two separators; fill it in or remove one');
    }
    if (goesOn) this.tail = content.slice(-SHOWN_CHARACTERS);
    else this.noteEnds(line);
    this.doubts.noteLine(line, lineNumber);
    for (let at = 0; at < line.length;) at = this.readWord(line, at);
  }

  private holdsNoValues(line: string, goesOn: boolean): boolean {
    if (line[0] >= '0' && line[0] <= '9') return false;
    // That is how pandas writes a missing value.
    if (line === '""') this.emptyCellLine ??= this.lineNumber;
    if (!/[^\s,;"]/.test(line)) return !goesOn;
    if (/^#(\s|$)/.test(line)) return true;
    const titles = this.titleLines.length;
    if (this.hasValues || titles >= MAX_TITLE_LINES || !isTitle(line, titles === 0)) return false;
    this.titleLines.push(this.lineNumber);
    return true;
  }

  /** Returns where the next may start. */
  private readWord(line: string, start: number): number {
    const first = line.charCodeAt(start);
    if (first === QUOTE) {
      const close = line.indexOf('"', start + 1);
      this.readValue(close < 0 ? '"' : line.slice(start + 1, close).trim());
      return close + 1;
    }
    if (endsWord(first)) return start + 1;
    let [piece, at, firstComma] = [start, start, line.length];
    for (; at < line.length && !endsWord(line.charCodeAt(at)); at++) {
      if (line.charCodeAt(at) !== COMMA) continue;
      if (at > piece) this.readValue(line.slice(piece, at));
      if (at > start && at < firstComma) firstComma = at;
      piece = at + 1;
    }
    if (at > piece) this.readValue(line.slice(piece, at));
    if (firstComma < at - 1) this.doubts.noteCommaWord(line.slice(start, at), this.lineNumber);
    else this.doubts.noteLoneWord();
    return at;
  }

  /** A wrapped list ends each line but the last in a separator, so that alone is no sign. */
  private noteEnds(line: string): void {
    const hasEmptyEnd =
      isCellMark(line.charCodeAt(0)) || isCellMark(line.charCodeAt(line.length - 1));
    if (hasEmptyEnd && this.followsFullRow) this.emptyCellLine ??= this.lineNumber;
    this.followsFullRow = !hasEmptyEnd && (line.includes(',') || line.includes(';'));
  }

  private readValue(text: string): void {
    const value = shortValue(text);
    if (!Number.isNaN(value)) return this.take(value, text);
    const digits = wholeDigits(text);
    if (digits === undefined) {
      this.refuse(
        /^\d+([.,'’\s]\d{3})+$/.test(text.slice(0, SHOWN_CHARACTERS))
          ? `${shown(text)} is ambiguous; write whole numbers with no marks between the digits`
          : `${shown(text)} is not a whole number in decimal digits; correct or remove it`,
      );
    }
    this.take(exactValue(digits), text);
  }

  private take(value: Integer, text: string): void {
    const problem = this.sink.take(value, text);
    if (problem && text === '000') {
      this.refuse('"000" is ambiguous; write thousands with no marks between the digits');
    }
    if (problem) this.refuse(problem);
    this.hasValues = true;
  }

  private refuse(problem: string): never {
    throw new DataError(`line ${this.lineNumber}: ${problem}`);
  }
}

/** Hands the values to `sink` in order. What could be read two ways is refused. */
export function scanIntegerList(saved: ByteSource, sink: ValueSink, split = false): ListRemarks {
  const reader = new ListReader(sink);
  forEachLine(saved, (content, line, goesOn) => reader.read(content, line, goesOn));
  const { hasValues, titleLines, emptyCellLine, doubts } = reader;
  const doubt = split ? undefined : doubts.unresolved();
  if (doubt) {
    throw new DataError(
      `line ${doubt.line}: ${shown(doubt.text)} is ambiguous, as one number or several; ` +
        'write one value a line in plain digits, or use encode --split if these are several',
    );
  }
  if (!hasValues && titleLines.length > 0) {
    throw new DataError(`line ${titleLines[0]}: text, and no integers after it; give a list`);
  }
  return { titleLines, emptyCellLine };
}

/** Reads the values for `code`, and refuses what it cannot hold. */
export function parseIntegerList(
  saved: Uint8Array,
  code: IntegerCode,
  { split, ...format }: ListOptions = {},
): IntegerList {
  const sink = new CodeValues(code, format);
  const remarks = scanIntegerList(saved, sink, split);
  return { values: sink.values, ...remarks };
}

/** One value a line, in pieces, since a string cannot hold the longest lists. */
export function* formatIntegerList(values: Integers): Generator<Uint8Array> {
  const encoder = new TextEncoder();
  for (let start = 0; start < values.length; start += LINES_PER_CHUNK) {
    yield encoder.encode(`${values.subarray(start, start + LINES_PER_CHUNK).join('\n')}\n`);
  }
}
