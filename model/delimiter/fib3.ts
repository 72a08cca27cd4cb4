import { WordCode } from './word-code.js';

const ENDING = '0111';

/** 1, 2, 4, 7, 13...: the weight of each bit, and the count of strings that long without 111. */
export const WEIGHTS = [1, 2, 4];
/** The value of the first word with a body of each length before its 0111. Value 1 is 111. */
export const FIRST_OF_BODY = [2, 3, 5];
for (let bit = 3; FIRST_OF_BODY[bit - 1] <= Number.MAX_SAFE_INTEGER; bit++) {
  WEIGHTS.push(WEIGHTS[bit - 1] + WEIGHTS[bit - 2] + WEIGHTS[bit - 3]);
  FIRST_OF_BODY.push(FIRST_OF_BODY[bit - 1] + WEIGHTS[bit - 1]);
}

export function fib3Value(word: string): number {
  if (word.length < ENDING.length) return 1;
  const body = word.length - ENDING.length;
  let value = FIRST_OF_BODY[body] ?? Infinity;
  for (let bit = 0; bit < body; bit++) if (word[bit] === '1') value += WEIGHTS[bit] ?? Infinity;
  return value;
}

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

  protected endsWord(ones: number, bit: number): boolean {
    return ones === 2 && bit === 1;
  }

  protected valueOfWord(word: string): number {
    return fib3Value(word);
  }
}
