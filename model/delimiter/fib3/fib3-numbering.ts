export const ENDING = '0111';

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
