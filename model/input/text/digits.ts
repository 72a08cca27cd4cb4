// What the spelling of a file's numbers shows about their radix.
import { shown } from '../../delimiter/lists/value-sink.js';
import { Doubt, type Radix } from '../reading.js';

/** 32,768 bits in hex. Anything longer is no word of a memory. */
export const MAX_DIGITS = 8192;
/** Only 0 and 1 in so many digits is binary, whatever the file is called. */
const SURELY_BINARY_DIGITS = 16;
/** The digits of 2^64. */
const MAX_DECIMAL_DIGITS = 20;

export interface RadixClues {
  /** What the file's name or its addresses say: hex, binary, or one of the two. */
  named?: 2 | 16 | 'either';
  /** The width that the file states. */
  bits?: number;
}

export class DigitSurvey {
  count = 0;
  /** The most digits in a word, and the most after its leading zeros. */
  longest = 0;
  significant = 0;
  negative = false;
  private shortest = Infinity;
  private aboveOne = false;
  private prefixed = { '0x': 0, '0b': 0 };
  private padded?: string;
  private lettered?: string;
  /** The words with a letter, and those of them that can be neither a heading nor 1e5. */
  private letteredCount = 0;
  private surelyHex = 0;

  add(word: string): void {
    const isHexLiteral = /^0x./i.test(word);
    if (isHexLiteral) this.prefixed['0x']++;
    else if (/^0b[01]{3,}$/.test(word)) this.prefixed['0b']++;
    this.negative ||= word[0] === '-';
    const isSigned = word[0] === '-' || word[0] === '+';
    const digits = word.slice(isHexLiteral ? 2 : Number(isSigned));
    this.count++;
    this.longest = Math.max(this.longest, digits.length);
    this.shortest = Math.min(this.shortest, isSigned ? 0 : digits.length);
    const zeros = digits[0] === '0' ? digits.search(/[^0]|$/) : 0;
    this.significant = Math.max(this.significant, digits.length - zeros);
    if (zeros > 0 && digits.length > 1) this.padded ??= word;
    this.aboveOne ||= /[2-9a-f]/i.test(digits);
    if (!/[a-f]/i.test(digits)) return;
    this.lettered ??= word;
    this.letteredCount++;
    const mayBeHeading = this.count === 1 && /^[a-f]/i.test(word);
    if (!mayBeHeading && !/^[1-9]e\d+$/i.test(word)) this.surelyHex++;
  }

  /** Whether every word opens with 0b, which is otherwise two hex digits. */
  get hasBinaryPrefix(): boolean {
    return this.count > 0 && this.prefixed['0b'] === this.count;
  }

  /** Whether nothing speaks against plain decimal numbers. */
  get isDecimal(): boolean {
    const isWide = !this.aboveOne && this.shortest > MAX_DECIMAL_DIGITS;
    return !this.lettered && this.prefixed['0x'] === 0 && !this.isPadded && !isWide;
  }

  private get isPadded(): boolean {
    return this.shortest === this.longest && this.padded !== undefined;
  }

  /** The radix, if the spelling and the clues leave only one. */
  radix({ named, bits }: RadixClues): Radix | undefined {
    const isEven = this.shortest === this.longest;
    if (this.count > 0 && this.prefixed['0x'] === this.count) return 16;
    if (this.hasBinaryPrefix) return 2;
    if (named === 2 || named === 16) return named;
    if (this.prefixed['0x'] > 0) return undefined;
    if (this.lettered) {
      // A few letters among plain numbers may be slips of the hand.
      const isLikely = this.isPadded || 3 * this.letteredCount > this.count;
      return named || (isEven && this.surelyHex > 0 && isLikely) ? 16 : undefined;
    }
    if (named && this.aboveOne) return isEven ? 16 : undefined;
    if (named && this.longest > 1) return isEven && this.longest >= 8 ? 2 : undefined;
    if (!this.aboveOne && isEven && this.longest === bits) return 2;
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
