// What the spelling of a file's numbers shows about their radix.
import { shown } from '../../delimiter/lists/value-sink.js';
import { Doubt, type Radix } from '../reading.js';

/** 32,768 bits in hex. Anything longer is no word of a memory. */
export const MAX_DIGITS = 8192;
/** Only 0 and 1 in so many digits is binary, whatever the file is called. */
const SURELY_BINARY_DIGITS = 16;
/** The digits of 2^64. */
const MAX_DECIMAL_DIGITS = 20;

const [PLUS, MINUS, ZERO] = [...'+-0'].map((mark) => mark.charCodeAt(0));
const NO_DIGIT = 16;
const DIGITS = Uint8Array.from({ length: 128 }, (_, code) => {
  const digit = parseInt(String.fromCharCode(code), 16);
  return Number.isNaN(digit) ? NO_DIGIT : digit;
});

/** The value of a word's digit, or 16 for any other character. */
export function digitAt(word: string, at: number): number {
  const code = word.charCodeAt(at);
  return code < 128 ? DIGITS[code] : NO_DIGIT;
}

export interface RadixClues {
  /** What the file's name or its addresses say: hex, binary, or one of the two. */
  named?: 2 | 16 | 'either';
  /** The width that the file states. */
  bits?: number;
  /** Whether it comes from a tool whose numbers are hex unless it is told otherwise. */
  leansToHex?: boolean;
}

export class DigitSurvey {
  count = 0;
  /** The most digits in a word, and the most after its leading zeros. */
  longest = 0;
  significant = 0;
  negative = false;
  /** The largest size of a word if it is decimal, rounded past 2^53. */
  largest = 0;
  padded?: string;
  lettered?: string;
  private shortest = MAX_DIGITS;
  private aboveOne = false;
  private prefixed = { '0x': 0, '0b': 0 };
  /** The words with a letter, and those of them that can be neither a heading nor 1e5. */
  private letteredCount = 0;
  private surelyHex = 0;

  /** Takes decimal digits with a sign, or hex digits with 0x, or either alone; and nothing else. */
  add(word: string): boolean {
    const first = word.charCodeAt(0);
    const isSigned = first === MINUS || first === PLUS;
    const isHexLiteral = first === ZERO && word.length > 2 && (word[1] === 'x' || word[1] === 'X');
    const start = isHexLiteral ? 2 : isSigned ? 1 : 0;
    const digits = word.length - start;
    let top = 0;
    let zeros = 0;
    let value = 0;
    for (let at = start; at < word.length; at++) {
      const digit = digitAt(word, at);
      if (digit > top) top = digit;
      if (top === 0) zeros++;
      value = 10 * value + digit;
    }
    if (top > (isSigned ? 9 : 15) || digits === 0 || digits > MAX_DIGITS) return false;
    this.count++;
    if (isHexLiteral) this.prefixed['0x']++;
    if (first === MINUS) this.negative = true;
    if (digits > this.longest) this.longest = digits;
    if (isSigned || digits < this.shortest) this.shortest = isSigned ? 0 : digits;
    if (digits - zeros > this.significant) this.significant = digits - zeros;
    if (value > this.largest) this.largest = value;
    if (zeros > 0 && digits > 1) this.padded ??= word;
    if (top > 1) this.aboveOne = true;
    if (top > 9) this.addLettered(word);
    return true;
  }

  private addLettered(word: string): void {
    if (word[1] === 'b' && /^0b[01]{3,}$/.test(word)) this.prefixed['0b']++;
    this.lettered ??= word;
    this.letteredCount++;
    if (this.surelyHex > 0) return;
    const mayBeHeading = this.count === 1 && /^[a-f]/i.test(word);
    if (!mayBeHeading && !/^[1-9]e\d+$/i.test(word)) this.surelyHex++;
  }

  /** Whether all words have as many digits, and none a sign. */
  get isEven(): boolean {
    return this.shortest === this.longest;
  }

  get areBits(): boolean {
    return this.longest === 1 && !this.aboveOne && !this.negative;
  }

  /** Whether every word opens with 0b, which is otherwise two hex digits. */
  get hasBinaryPrefix(): boolean {
    return this.count > 0 && this.prefixed['0b'] === this.count;
  }

  /** Whether nothing speaks against plain decimal numbers. */
  get isDecimal(): boolean {
    const isWide = !this.aboveOne && this.count > 0 && this.shortest > MAX_DECIMAL_DIGITS;
    return !this.lettered && this.prefixed['0x'] === 0 && !this.isPadded && !isWide;
  }

  private get isPadded(): boolean {
    return this.isEven && this.padded !== undefined;
  }

  /** The radix, if the spelling and the clues leave only one. */
  radix({ named, bits, leansToHex }: RadixClues): Radix | undefined {
    const { isEven } = this;
    if (this.count > 0 && this.prefixed['0x'] === this.count) return 16;
    if (this.hasBinaryPrefix) return 2;
    if (named === 2 || named === 16) return named;
    if (this.prefixed['0x'] > 0) return undefined;
    if (this.lettered) {
      // A few letters among plain numbers may be slips of the hand.
      const isLikely = this.isPadded || 3 * this.letteredCount > this.count;
      return named || leansToHex || (isEven && this.surelyHex > 0 && isLikely) ? 16 : undefined;
    }
    if (named && this.aboveOne) return isEven ? 16 : undefined;
    if (named && this.longest > 1) return isEven && this.longest >= 8 ? 2 : undefined;
    if (!this.aboveOne && isEven && this.longest === bits) return 2;
    const hexDigits = Math.ceil((bits ?? NaN) / 4);
    const fitsHex = leansToHex ? !(this.longest > hexDigits) : isEven && this.longest === hexDigits;
    const fitsBinary = leansToHex && !this.aboveOne;
    if (!this.negative && (fitsHex || fitsBinary)) return undefined;
    if (this.isDecimal) return 10;
    return !this.aboveOne && this.longest >= SURELY_BINARY_DIGITS ? 2 : undefined;
  }

  /** Whether every radix gives the same values. */
  get isSmall(): boolean {
    return this.significant <= 1 && !this.lettered;
  }

  doubt(): Doubt {
    if (this.lettered) {
      return new Doubt(
        `${shown(this.lettered)} may be hex; if all its numbers are, give --radix 16`,
      );
    }
    const numbers = this.padded ? `numbers such as ${shown(this.padded)}` : 'its numbers';
    const choices = this.aboveOne
      ? 'decimal or hex; give --radix'
      : 'binary, decimal or hex; give --radix 2,';
    return new Doubt(`${numbers} could be ${choices} 10 or 16`);
  }
}
