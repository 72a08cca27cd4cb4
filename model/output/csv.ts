// A table with a line for each sample under a line of names, or a bare grid of a picture's values.
import { hasRows } from './shape.js';
import { ascii, numbersOf, piecesOf, type Writer } from './writer.js';

/** "-2147483648," */
const LONGEST_CELL = 12;
/** The shortest text that gives a double back, and a comma. */
const LONGEST_TIME = 26;
const [COMMA, LINE_END, MINUS, ZERO] = ascii(',\n-0');

/** Returns the place after the digits. Joining strings is much slower. */
function putDecimal(text: Uint8Array, start: number, number: number): number {
  let at = start;
  if (number < 0) text[at++] = MINUS;
  let rest = Math.abs(number);
  for (let bound = 10; bound <= rest; bound *= 10) at++;
  const end = at + 1;
  do {
    const tens = (rest / 10) | 0;
    text[at--] = ZERO + rest - 10 * tens;
    rest = tens;
  } while (rest > 0);
  return end;
}

export const CSV: Writer = {
  title: 'a CSV table',
  uses: (shape) => (hasRows(shape) ? [] : ['rate', 'names']),
  *chunks(subject) {
    const { names, rate, columns, width } = subject;
    const cells = columns * width;
    if (!hasRows(subject)) yield ascii(`${[...(rate ? ['Time [s]'] : []), ...names].join(',')}\n`);
    let record = 0;
    for (const piece of piecesOf(subject)) {
      const numbers = numbersOf(piece, subject);
      const text = Buffer.allocUnsafe(
        LONGEST_CELL * numbers.length + LONGEST_TIME * (numbers.length / cells),
      );
      let at = 0;
      for (let index = 0; index < numbers.length; record++) {
        if (rate) at += text.write(`${record / rate},`, at, 'latin1');
        for (let cell = 0; cell < cells; cell++) {
          at = putDecimal(text, at, numbers[index++]);
          text[at++] = COMMA;
        }
        text[at - 1] = LINE_END;
      }
      yield text.subarray(0, at);
    }
  },
};
