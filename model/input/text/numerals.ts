// Numbers as a text file spells them, and the way from there to values and to words.
import { bitsToHold } from '../../arithmetic.js';
import { exactValue, shown, type ValueSink } from '../../delimiter/lists/value-sink.js';
import { exactInteger, type Integer } from '../../delimiter/mapping/values.js';
import { DataError } from '../../errors.js';
import { Doubt, type InputOptions, type Radix } from '../reading.js';
import { misfit, pourWords, putWord, rangeTest, typeOfSamples, type Words } from '../words.js';
import { DigitSurvey, MAX_DIGITS, type RadixClues } from './digits.js';
import { Extent } from './memory-image.js';

const RADIX_NAMES = { 2: 'binary', 8: 'octal', 10: 'decimal', 16: 'hex' };
const PREFIXES = { 2: '0b', 8: '0o', 10: '', 16: '0x' };
const SPELLINGS = { 2: /^[01]+$/, 8: /^[0-7]+$/, 10: /^[+-]?\d+$/, 16: /^[\da-f]+$/i };
const ANY_NUMERAL = /^([+-]\d+|(0x)?[\da-f]+)$/i;

/** Returns why the word is refused, if it is. The file's reader adds the line. */
export type NumeralVisitor = (word: string, address: number) => string | undefined;

export interface Numerals extends RadixClues {
  /** The file, or its part: "a listing". */
  what: string;
  /** Goes through the words, as often as asked. */
  scan(visit: NumeralVisitor): void;
  /** What the file states outright. */
  radix?: Radix;
  signed?: boolean;
  channels?: number;
}

function whyNoNumeral(word: string): string | undefined {
  if (word.length > MAX_DIGITS) return `a word has over ${MAX_DIGITS} digits; split it`;
  if (ANY_NUMERAL.test(word)) return undefined;
  return /^(?!0x.)[\da-fxzu?]+$/i.test(word)
    ? `${shown(word)} has unknown digits, which no core can be given; replace them`
    : `${shown(word)} is not a whole number; correct or remove it`;
}

/** Numerals that have been looked through once, and whose radix is settled. */
export class NumeralReader {
  readonly radix: Radix;
  private readonly survey = new DigitSurvey();
  private readonly extent = new Extent();

  constructor(
    private readonly numerals: Numerals,
    private readonly options: InputOptions,
  ) {
    numerals.scan((word, address) => {
      this.survey.add(word);
      this.extent.add(address);
      return whyNoNumeral(word);
    });
    if (numerals.radix && options.radix && numerals.radix !== options.radix) {
      throw new DataError(`it states radix ${numerals.radix}; leave out --radix`);
    }
    const radix = numerals.radix ?? options.radix ?? this.survey.radix(numerals);
    if (!radix && !this.survey.isSmall) throw this.survey.doubt();
    this.radix = radix ?? 10;
  }

  get summary(): string {
    const unit = `${RADIX_NAMES[this.radix]} ${this.radix === 10 ? 'number' : 'word'}`;
    return `${this.numerals.what}, ${this.extent.describe(unit, '0')}`;
  }

  pour(sink: ValueSink): void {
    if (this.options.samples || !this.extent.inOrder) pourWords(this.words(), sink);
    else this.scanValues((value, word) => sink.take(value, word));
  }

  words(): Words {
    const { samples } = this.options;
    const { signed, channels } = this.numerals;
    const type = samples
      ? typeOfSamples(samples)
      : ({ bytes: Math.ceil(this.wordBits() / 8), kind: signed ? 'signed' : 'unsigned' } as const);
    // Other radixes spell bits, so that ff7e is a fine signed sample.
    const isNumber = this.radix === 10 && (samples !== undefined || signed !== undefined);
    const fitsType = rangeTest(isNumber ? type : { ...type, kind: 'unsigned' });
    const fitsSigned = rangeTest({ ...type, kind: 'signed' });
    const bytes = this.extent.allocate(type.bytes);
    this.scanValues((value, word, address) => {
      putWord(bytes, address - this.extent.first, type, value);
      if (fitsType(value) || (!isNumber && fitsSigned(value))) return undefined;
      return samples
        ? misfit(value, samples)
        : `${shown(word)} is wider than the file states; give --samples`;
    });
    // Words are not samples until someone says so.
    const isBare = !samples && !signed;
    return {
      what: this.summary,
      bytes,
      type: { ...type, isBare },
      channels: isBare ? undefined : channels,
    };
  }

  /** The width that the file states, or else that of the digits. */
  private wordBits(): number {
    const { survey, numerals, radix } = this;
    if (numerals.bits) return numerals.bits;
    const digits = Math.max(1, survey.longest - (survey.hasBinaryPrefix && radix === 2 ? 2 : 0));
    const bits = bitsToHold(BigInt(radix) ** BigInt(digits) - 1n);
    if (radix !== 10) return bits;
    const isTold = (numerals.radix ?? this.options.radix) !== undefined;
    if (!isTold && !survey.radix(numerals) && digits > 2) throw survey.doubt();
    let largest: Integer = 0;
    this.scanValues((value) => void (largest = value > largest ? value : largest));
    // Three digits need two bytes, yet 255 is most likely one.
    const mayBeNarrower = Math.ceil(bitsToHold(largest || 1) / 8) < Math.ceil(bits / 8);
    if (survey.negative || (mayBeNarrower && !isTold)) throw widthDoubt();
    return bits;
  }

  private scanValues(
    visit: (value: Integer, word: string, address: number) => string | undefined,
  ): void {
    const { radix } = this;
    const ownPrefix = new RegExp(`^${PREFIXES[radix]}(?=.)`, 'i');
    this.numerals.scan((word, address) => {
      const digits = radix === 10 ? word : word.replace(ownPrefix, '');
      if (!SPELLINGS[radix].test(digits)) {
        return `${shown(word)} is not ${RADIX_NAMES[radix]}; correct it, or the radix`;
      }
      const literal = PREFIXES[radix] + digits;
      return visit(
        digits.length > 64 ? exactInteger(BigInt(literal)) : exactValue(literal),
        word,
        address,
      );
    });
  }
}

export function widthDoubt(): Doubt {
  return new Doubt(
    'it does not say how wide its decimal numbers are; name a format with --samples, such as u8 or s16le',
  );
}
