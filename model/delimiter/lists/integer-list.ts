// Lists of decimal integers, as people and their programs save them.
import { DataError, quoted } from '../../errors.js';
import { decodeSavedText } from '../../saved-text.js';
import type { IntegerCode } from '../integer-code.js';
import type { ValueFormat } from '../mapping/mapping.js';
import { type ValueCheck, valueCheck } from '../mapping/value-check.js';
import { ExactList, type Integer, type Integers } from '../mapping/values.js';
import { SeparatorDoubts } from './separator-doubts.js';

/** A title, a subtitle and a column heading. */
const MAX_TITLE_LINES = 3;
const SHOWN_CHARACTERS = 40;
const LINES_PER_CHUNK = 1 << 14;

/** Zeros may follow a point, but not three of them: 1.000 is also a thousand. */
const WHOLE_NUMBER = /^[+-]?\d+(\.(0|00|00000*))?$/;
/** What programs write in place of a value. */
const NO_VALUE = /^"?(#[A-Z/0]+[!?]|[#<]?n\/?a>?|[+-]?(nan|inf|infinity)|null|none)"?([\s,;]|$)/i;
// Only plain blanks separate. The other spaces of Unicode group digits.
const WORDS = /"[^"]*"|[^ \t;"]+|"/g;

export interface ListOptions extends ValueFormat {
  /** Takes every comma and space as a separator, even in 1,234. */
  split?: boolean;
}

export interface IntegerList {
  values: Integers;
  /** The numbers of the lines above the values that were taken for a title. */
  titleLines: number[];
}

function shown(text: string): string {
  return quoted(text.length > SHOWN_CHARACTERS ? `${text.slice(0, SHOWN_CHARACTERS)}...` : text);
}

/** Words rather than values. A line such as "12x" or "counts: 1 2 3" must not be lost as one. */
function isTitle(line: string, isFirst: boolean): boolean {
  if (NO_VALUE.test(line)) return false;
  const words = line.split(/[\s,;"]+/).filter((word) => word !== '');
  const numbers = words.filter((word) => /^[+-]?\d+$/.test(word));
  const opensWithWord = !/^[^\p{L}\d]*\d/u.test(line) && /\p{L}/u.test(line);
  return opensWithWord && numbers.length <= (isFirst ? words.length / 2 : 0);
}

/** Whether 1.9000e+01 and the like spell out every digit. A spreadsheet's 1.2E+15 has lost some. */
function isWholeInScientific(text: string): boolean {
  const [, fraction = '', exponent] = /^\d(?:\.(\d+))?e\+?(\d+)$/i.exec(text) ?? [];
  return Number(exponent) <= fraction.length && !/[1-9]/.test(fraction.slice(Number(exponent)));
}

/** Of a text that is a whole number. One far past 64 bits may be rounded, as it is refused anyway. */
function integerOf(text: string): Integer {
  const number = Number(text) + 0; // -0 becomes 0
  if (Number.isSafeInteger(number) || Math.abs(number) > 2 ** 65) return number;
  const [, whole, fraction = '', exponent] = /^([+-]?\d+)(?:\.(\d+))?(?:e(.+))?$/i.exec(text)!;
  return BigInt(whole + fraction.slice(0, Number(exponent ?? 0)));
}

class ListReader {
  readonly list = new ExactList();
  readonly titleLines: number[] = [];
  readonly doubts = new SeparatorDoubts();
  private lineNumber = 0;
  private hasValues = false;

  constructor(private readonly check: ValueCheck) {}

  readLine(line: string): void {
    this.lineNumber++;
    if (/^\d+$/.test(line)) {
      this.doubts.noteWord(line, this.lineNumber);
      this.doubts.noteLine(line, this.lineNumber);
      return this.readValue(line);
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
    this.doubts.noteLine(line, this.lineNumber);
    for (const [word] of line.matchAll(WORDS)) {
      if (/^".*"$/.test(word)) this.readValue(word.slice(1, -1).trim());
      else {
        this.doubts.noteWord(word, this.lineNumber);
        for (const [piece] of word.matchAll(/[^,]+/g)) this.readValue(piece);
      }
    }
  }

  private readValue(text: string): void {
    if (!WHOLE_NUMBER.test(text) && !isWholeInScientific(text)) {
      this.refuse(
        /^\d+([.,'’\s]\d{3})+$/.test(text.slice(0, SHOWN_CHARACTERS))
          ? `${shown(text)} is ambiguous; write whole numbers with no marks between the digits`
          : `${shown(text)} is not a whole number in decimal digits; correct or remove it`,
      );
    }
    const value = integerOf(text);
    const problem = this.check(
      value,
      Number.isSafeInteger(value) && value > 0 ? undefined : shown(text),
    );
    if (problem && text === '000') {
      this.refuse('"000" is ambiguous; write thousands with no marks between the digits');
    }
    if (problem) this.refuse(problem);
    this.list.push(value);
    this.hasValues = true;
  }

  private refuse(problem: string): never {
    throw new DataError(`line ${this.lineNumber}: ${problem}`);
  }
}

/** Reads the values for `code`. What it cannot hold, or could be read two ways, is refused. */
export function parseIntegerList(
  saved: Uint8Array,
  code: IntegerCode,
  { split = false, ...format }: ListOptions = {},
): IntegerList {
  const reader = new ListReader(valueCheck(code, format));
  // Files that were joined keep their byte-order marks, which trim() takes for blanks.
  for (const [, line] of decodeSavedText(saved).matchAll(/([^\r\n]*)(?:\r\n?|\n|$)/g)) {
    reader.readLine(line.trim());
  }
  const { list, titleLines, doubts } = reader;
  const doubt = split ? undefined : doubts.unresolved();
  if (doubt) {
    throw new DataError(
      `line ${doubt.line}: ${shown(doubt.text)} is ambiguous, as one number or several; ` +
        'write one value a line in plain digits, or use encode --split if these are several',
    );
  }
  if (list.values.length === 0 && titleLines.length > 0) {
    throw new DataError(`line ${titleLines[0]}: text, and no integers after it; give a list`);
  }
  return { values: list.values, titleLines };
}

/** One value a line, in pieces, since a string cannot hold the longest lists. */
export function* formatIntegerList(values: Integers): Generator<Uint8Array> {
  const encoder = new TextEncoder();
  for (let start = 0; start < values.length; start += LINES_PER_CHUNK) {
    yield encoder.encode(`${values.subarray(start, start + LINES_PER_CHUNK).join('\n')}\n`);
  }
}
