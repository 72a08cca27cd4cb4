// Lists of decimal integers, as people and their programs save them.
import { DataError } from '../../errors.js';
import { decodeSavedText } from '../../saved-text.js';
import type { IntegerCode } from '../integer-code.js';
import type { ValueFormat } from '../mapping/mapping.js';
import type { Integers } from '../mapping/values.js';
import { SeparatorDoubts } from './separator-doubts.js';
import { CodeValues, exactValue, shown, SHOWN_CHARACTERS, type ValueSink } from './value-sink.js';

/** A title, a subtitle and a column heading. */
const MAX_TITLE_LINES = 3;
const LINES_PER_CHUNK = 1 << 14;

/** Zeros may follow a point, but not three of them: 1.000 is also a thousand. */
const WHOLE_NUMBER = /^([+-]?\d+)(?:\.(?:0|00|00000*))?$/;
/** What programs write in place of a value. */
export const NO_VALUE =
  /^"?(#[A-Z/0]+[!?]|[#<]?n\/?a>?|[+-]?(nan|inf|infinity)|null|none)"?([\s,;]|$)/i;
// Only plain blanks separate. The other spaces of Unicode group digits.
const WORDS = /"[^"]*"|[^ \t;"]+|"/g;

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

class ListReader {
  readonly titleLines: number[] = [];
  readonly doubts = new SeparatorDoubts();
  hasValues = false;
  emptyCellLine?: number;
  private lineNumber = 0;
  private followsFullRow = false;

  constructor(private readonly sink: ValueSink) {}

  readLine(line: string): void {
    this.lineNumber++;
    if (/^\d+$/.test(line)) {
      this.doubts.noteWord(line, this.lineNumber);
      this.doubts.noteLine(line, this.lineNumber);
      return this.readValue(line, line);
    }
    if (!/[^\s,;"]/.test(line) || /^#(\s|$)/.test(line)) return;
    const titles = this.titleLines.length;
    if (!this.hasValues && titles < MAX_TITLE_LINES && isTitle(line, titles === 0)) {
      this.titleLines.push(this.lineNumber);
      return;
    }
    if (/\d"?[ \t]*[,;][ \t]*[,;][ \t,;]*"?\d/.test(line)) {
      this.refuse('a value is missing between two separators; fill it in or remove one');
    }
    this.noteEnds(line);
    this.doubts.noteLine(line, this.lineNumber);
    for (const [word] of line.matchAll(WORDS)) {
      if (/^".*"$/.test(word)) this.readValue(word.slice(1, -1).trim());
      else {
        this.doubts.noteWord(word, this.lineNumber);
        for (const [piece] of word.matchAll(/[^,]+/g)) this.readValue(piece);
      }
    }
  }

  /** A wrapped list ends each line but the last in a separator, so that alone is no sign. */
  private noteEnds(line: string): void {
    const hasEmptyEnd = /^[,;]|[,;]$/.test(line);
    if (hasEmptyEnd && this.followsFullRow) this.emptyCellLine ??= this.lineNumber;
    this.followsFullRow = !hasEmptyEnd && /[,;]/.test(line);
  }

  private readValue(text: string, digits = wholeDigits(text)): void {
    if (digits === undefined) {
      this.refuse(
        /^\d+([.,'’\s]\d{3})+$/.test(text.slice(0, SHOWN_CHARACTERS))
          ? `${shown(text)} is ambiguous; write whole numbers with no marks between the digits`
          : `${shown(text)} is not a whole number in decimal digits; correct or remove it`,
      );
    }
    const problem = this.sink.take(exactValue(digits), text);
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
export function scanIntegerList(saved: Uint8Array, sink: ValueSink, split = false): ListRemarks {
  const reader = new ListReader(sink);
  // Files that were joined keep their byte-order marks, which trim() takes for blanks.
  for (const [, line] of decodeSavedText(saved).matchAll(/([^\r\n]*)(?:\r\n?|\n|$)/g)) {
    reader.readLine(line.trim());
  }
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
