import { IntegerCode, type ValueSink } from './integer-code.js';

/** Longer than the codeword of any value in range, in each code built on this class. */
const MAX_WORD_BITS = 256;

/** A code that is decoded by cutting the frame into words, then valuing each. */
export abstract class WordCode extends IntegerCode {
  /** Whether `bit`, after a run of `ones` in the same word, is the word's last. */
  protected abstract endsWord(ones: number, bit: number): boolean;

  /** Undefined for a word that is no integer's. */
  protected abstract valueOfWord(word: string): number | undefined;

  readBits(frame: Uint8Array, into: ValueSink): void {
    let word = '';
    let ones = 0;
    for (let byte = 0; byte < frame.length; byte++) {
      for (let shift = 7; shift >= 0; shift--) {
        const bit = (frame[byte] >>> shift) & 1;
        if (word.length < MAX_WORD_BITS) word += bit;
        if (!this.endsWord(ones, bit)) {
          ones = bit === 1 ? ones + 1 : 0;
          continue;
        }
        const value = word.length < MAX_WORD_BITS ? this.valueOfWord(word) : Infinity;
        if (value === undefined) into.flag('no integer', byte);
        else into.accept(value, byte);
        word = '';
        ones = 0;
      }
    }
    if (!/^0{0,7}$/.test(word)) into.flag('cut', frame.length);
  }
}
