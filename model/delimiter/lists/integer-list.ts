// Lists of decimal integers, as people and their programs save them.
import { DataError, quoted } from '../../errors.js';
import { decodeSavedText } from '../../saved-text.js';
import type { IntegerCode, Values } from '../integer-code.js';
import { NumberList } from './number-list.js';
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

export interface ListOptions {
  /** Takes every comma and space as a separator, even in 1,234. */
  split?: boolean;
  /** For a core: the width that every value must fit. */
  valueBits?: number;
}

export interface IntegerList {
  values: Float64Array;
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

class ListReader {
  readonly list = new NumberList();
  readonly titleLines: number[] = [];
  readonly doubts = new SeparatorDoubts();
  private readonly maxValue: number;
  private lineNumber = 0;
  private hasValues = false;

  constructor(
    private readonly code: IntegerCode,
    private readonly valueBits = Infinity,
  ) {
    this.maxValue = Math.min(code.maxValue, 2 ** valueBits - 1);
  }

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
    const { name, minValue, maxValue } = this.code;
    const value = Number(text) + 0; // -0 becomes 0
    if (text === '000' && minValue > 0) {
      this.refuse('"000" is ambiguous; write thousands with no marks between the digits');
    } else if (value === 0 && minValue > 0) {
      this.refuse(`${name} cannot hold 0; add 1 to every value, or use an R code such as R2-inf`);
    } else if (value < minValue || value > maxValue) {
      this.refuse(`${name} cannot hold ${shown(text)}; keep to ${minValue} to ${maxValue}`);
    } else if (value > this.maxValue) {
      this.refuse(`${value} does not fit in ${this.valueBits} bits; raise --value-bits`);
    }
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
  { split = false, valueBits }: ListOptions = {},
): IntegerList {
  const reader = new ListReader(code, valueBits);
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
export function* formatIntegerList(values: Values): Generator<Uint8Array> {
  const encoder = new TextEncoder();
  for (let start = 0; start < values.length; start += LINES_PER_CHUNK) {
    yield encoder.encode(`${values.subarray(start, start + LINES_PER_CHUNK).join('\n')}\n`);
  }
}
