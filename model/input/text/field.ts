// One column of numerals, or all those of a listing: their radix, width and sign, and their values.
import { bitsToHold } from '../../arithmetic.js';
import { exactValue, shown } from '../../delimiter/lists/value-sink.js';
import { exactInteger, type Integer } from '../../delimiter/mapping/values.js';
import { DataError } from '../../errors.js';
import { type Grid, Levels, type Precision } from '../grid.js';
import { Doubt, type InputOptions, type Radix } from '../reading.js';
import { typeOfSamples } from '../words.js';
import { digitAt, DigitSurvey, MAX_DIGITS, type RadixClues } from './digits.js';
import { isSurelyReal, plainSpelling, type Real, realOf } from './spellings.js';

export const RADIX_NAMES = { 2: 'binary', 8: 'octal', 10: 'decimal', 16: 'hex' };
const PREFIXES = { 2: '0b', 8: '0o', 10: '', 16: '0x' };
const SPELLINGS = { 2: /^[01]+$/, 8: /^[0-7]+$/, 10: /^[+-]?\d+$/, 16: /^[\da-f]+$/i };
/** A column with no fraction in so many words is unlikely to need a grid. */
const FIRST_WORDS = 1 << 12;

/** What a file states outright, and what it hints at. */
export interface Field extends RadixClues {
  radix?: Radix;
  signed?: boolean;
  /** Of a table's column, whose cells may be reals: its name, and what parts it from the next. */
  column?: { name: string; separator: string };
}

/** A word's value, or why it is refused. */
export type Outcome = Integer | string;

function whyNoNumeral(word: string): string {
  if (word.length > MAX_DIGITS) return `a word has over ${MAX_DIGITS} digits; split it`;
  return /^(?!0x.)[\da-fxzu?]+$/i.test(word)
    ? `${shown(word)} has unknown digits, which no core can be given; replace them`
    : `${shown(word)} is not a whole number; correct or remove it`;
}

function widthDoubt(): Doubt {
  return new Doubt(
    'it does not say how wide its decimal numbers are; name a format with --samples, such as u8 or s16le',
  );
}

/** Each word goes to `add`; then comes `settle`; then `read` reads them. */
export class FieldReader {
  radix: Radix = 10;
  grid?: Grid;
  hasReals = false;
  /** Whether `read` is known to refuse a word. */
  hasFault = false;
  warning?: string;
  private readonly survey = new DigitSurvey();
  private readonly precision: Precision = { decimals: 0, significant: 1 };
  private readonly levels = new Levels();
  private lacksLevels = false;
  private hasFractions = false;
  private hasPlainNumbers = false;
  private readonly marks = { decimal: new Set<string>(), open: new Set<string>() };
  /** Past what a stated width holds. */
  private limit = Infinity;
  /** A word from `least` up to `end` has its sign bit set. */
  private negatives?: { least: number; end: number; areTaken: boolean; warning?: string };

  constructor(
    private readonly field: Field,
    private readonly options: InputOptions,
  ) {}

  add(word: string): string | undefined {
    const keepsLevel = this.hasFractions || this.survey.count < FIRST_WORDS;
    if (!keepsLevel) this.lacksLevels = true;
    if (this.survey.add(word)) {
      this.hasPlainNumbers ||= word !== '0';
      if (keepsLevel) this.levels.add(Number(word));
      return undefined;
    }
    const real = this.field.column && word.length <= MAX_DIGITS && realOf(word);
    if (real && keepsLevel) this.levels.add(real.value);
    if (real && isSurelyReal(word)) return this.addReal(real, word);
    return this.survey.add(plainSpelling(word)) ? undefined : whyNoNumeral(word);
  }

  private addReal(real: Real, word: string): string | undefined {
    const { precision, marks } = this;
    this.hasReals = true;
    if (real.mark) (real.mayBeThousands ? marks.open : marks.decimal).add(real.mark);
    if (real.decimals > precision.decimals) precision.decimals = real.decimals;
    if (real.significant > precision.significant) precision.significant = real.significant;
    if (real.digits !== undefined) this.survey.add(real.digits);
    else if (Math.abs(real.value) < 2 ** 53 && real.value % 1 !== 0) this.hasFractions = true;
    else return `${shown(word)} is not a whole number with all its digits; save them all`;
    return undefined;
  }

  /** `scan` goes through the words again, if that is needed. */
  settle(scan: (visit: (word: string) => void) => void): void {
    const { field, options, survey, marks } = this;
    if (field.radix && options.radix && field.radix !== options.radix) {
      throw new DataError(`it states radix ${field.radix}; leave out --radix`);
    }
    let radix = field.radix ?? options.radix ?? survey.radix(field);
    if (!radix && this.hasReals && survey.lettered) radix = 16;
    else if (this.hasFractions) radix ??= 10;
    if (!radix && !survey.isSmall) throw survey.doubt();
    this.radix = radix ?? 10;
    // Above decimal numbers, x[0:3] may be a slice of an array.
    if (field.bits && (field.radix || this.radix !== 10)) this.limit = 2 ** field.bits;
    // 1.650 among its like is volts, but among plain numbers, or with a comma in quotes, it is open.
    for (const mark of marks.open) {
      const isVolts =
        this.hasFractions && !this.hasPlainNumbers && mark !== field.column?.separator;
      if (isVolts || marks.decimal.has(mark)) marks.open.delete(mark);
    }
    this.hasFault = marks.open.size > 0 || (this.hasReals && this.radix !== 10);
    if (this.hasFractions && !this.hasFault) this.findGrid(scan);
    if (!this.hasFractions) this.settleSign();
  }

  private findGrid(scan: (visit: (word: string) => void) => void): void {
    const { levels } = this;
    if (this.lacksLevels) scan((word) => levels.add(realOf(word)?.value ?? NaN));
    const isSlip = this.hasPlainNumbers && levels.fractions <= Math.max(1, levels.size / 8);
    this.grid = isSlip || this.field.bits ? undefined : levels.grid(this.precision);
    this.hasFault = !this.grid;
    this.warning = this.grid && `the values of ${this.field.column?.name} ${this.grid.statement}`;
  }

  /** A field that is narrower than a signed format is signed too, unless its numbers are decimal. */
  private settleSign(): void {
    const { field, options, radix, survey } = this;
    const type = options.samples && typeOfSamples(options.samples);
    const bits = field.bits ?? (radix === 10 ? 0 : this.digitBits());
    if (type?.kind !== 'signed' || bits < 2 || bits >= 8 * type.bytes) return;
    const areTaken = radix !== 10 && (field.bits !== undefined || survey.isEven);
    const warning = areTaken
      ? `took its words as signed in ${bits} bits, by their digits; if they are not, give --samples an unsigned format`
      : `took its words as they stand, with no sign in bit ${bits - 1}; if that is one, save them ${radix === 10 ? 'in hex' : 'with all their digits'}`;
    const isStated = areTaken && field.bits !== undefined;
    const [least, end] = [2 ** (bits - 1), 2 ** bits];
    this.negatives = { least, end, areTaken, warning: isStated ? undefined : warning };
  }

  get fitsHalfWord(): boolean {
    return (this.grid?.farthest ?? this.survey.largest) < 2 ** 15;
  }

  get isBit(): boolean {
    return (this.field.bits ?? 1) === 1 && this.survey.areBits && !this.hasFractions;
  }

  /** Whether the file says that its words have a sign, or that they have none. */
  get signed(): boolean | undefined {
    const { signed, bits } = this.field;
    return signed ?? (bits && this.survey.negative ? true : undefined);
  }

  private digitBits(): number {
    const { survey, radix } = this;
    const digits = Math.max(1, survey.longest - (survey.hasBinaryPrefix && radix === 2 ? 2 : 0));
    return bitsToHold(BigInt(radix) ** BigInt(digits) - 1n);
  }

  /** The width that the file states, or else that of the digits. */
  bits(): number {
    const { survey, field } = this;
    if (field.bits) return field.bits;
    const bits = this.digitBits();
    if (this.radix !== 10) return bits;
    const isTold = (field.radix ?? this.options.radix) !== undefined;
    if (!isTold && !survey.radix(field) && survey.longest > 2) throw survey.doubt();
    // Three digits need two bytes, yet 255 is most likely one.
    const mayBeNarrower = survey.largest < 256 ** (Math.ceil(bits / 8) - 1) && bits > 8;
    if (survey.negative || (mayBeNarrower && !isTold)) throw widthDoubt();
    return bits;
  }

  read(word: string): Outcome {
    const value = this.grid ? this.stepOf(word, this.grid) : this.wholeValueOf(word);
    const { negatives, limit } = this;
    if (typeof value !== 'string' && (value >= limit || value < -limit / 2)) {
      return `${shown(word)} is wider than the ${this.field.bits} bits that the file states; correct it, or the radix`;
    }
    if (!negatives || typeof value !== 'number') return value;
    if (value < negatives.least || value >= negatives.end) return value;
    this.warning ??= negatives.warning;
    return negatives.areTaken ? value - negatives.end : value;
  }

  private stepOf(word: string, grid: Grid): Outcome {
    const step = grid.stepOf(realOf(word)?.value ?? NaN);
    if (!Number.isNaN(step)) return step;
    return `${shown(word)} lies off the grid of the others, in steps of ${grid.step}; correct it`;
  }

  private wholeValueOf(word: string): Outcome {
    const { radix } = this;
    const start = radix === 10 && word[0] === '-' ? 1 : 0;
    let value = 0;
    for (let at = start; at < word.length; at++) {
      const digit = digitAt(word, at);
      if (digit >= radix) return this.oddValueOf(word);
      value = value * radix + digit;
    }
    if (value > Number.MAX_SAFE_INTEGER) return this.oddValueOf(word);
    return start === 1 ? 0 - value : value;
  }

  private oddValueOf(word: string): Outcome {
    const { radix } = this;
    const real = this.hasReals && isSurelyReal(word) && realOf(word);
    if (real) return this.realValueOf(real, word);
    const plain = /^[\da-fx]+$/i.test(word) ? word : plainSpelling(word);
    const hasPrefix = plain.length > 2 && plain.slice(0, 2).toLowerCase() === PREFIXES[radix];
    const digits = hasPrefix ? plain.slice(2) : plain;
    if (!SPELLINGS[radix].test(digits)) {
      return `${shown(word)} is not ${RADIX_NAMES[radix]}; correct it, or the radix`;
    }
    const literal = PREFIXES[radix] + digits;
    return digits.length > 64 ? exactInteger(BigInt(literal)) : exactValue(literal);
  }

  private realValueOf(real: Real, word: string): Outcome {
    if (this.radix !== 10) {
      return `${shown(word)} is not ${RADIX_NAMES[this.radix]}, and a spreadsheet may have changed it; use the file as it was first saved`;
    }
    if (real.mayBeThousands && this.marks.open.has(real.mark!)) {
      return `${shown(word)} is not clearly a fraction or thousands; write whole numbers with no marks between the digits`;
    }
    if (real.digits !== undefined) return exactValue(real.digits);
    return `${shown(word)} is not a whole number, and the column's values lie on no grid; save the ADC's codes, or scale them to integers`;
  }
}
