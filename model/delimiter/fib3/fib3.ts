import { ENDING, fib3Value, FIRST_OF_BODY, WEIGHTS } from './fib3-numbering.js';
import { fib3ByteDecoder } from './fib3-table.js';
import type { ByteDecoder } from '../integer-code.js';
import { WordCode } from '../word-code.js';

/** The Fibonacci code of order 3. Within one length, a word's first bit weighs least. */
export class Fib3Code extends WordCode {
  readonly name = 'Fib3';

  protected spell(value: number): string {
    if (value === 1) return '111';
    const body = FIRST_OF_BODY.findLastIndex((first) => first <= value);
    let rest = value - FIRST_OF_BODY[body];
    let word = ENDING;
    for (let bit = body - 1; bit >= 0; bit--) {
      const set = rest >= WEIGHTS[bit];
      if (set) rest -= WEIGHTS[bit];
      word = (set ? '1' : '0') + word;
    }
    return word;
  }

  protected override buildByteDecoder(): ByteDecoder {
    return fib3ByteDecoder().decode;
  }

  protected endsWord(ones: number, bit: number): boolean {
    return ones === 2 && bit === 1;
  }

  protected valueOfWord(word: string): number {
    return fib3Value(word);
  }
}
