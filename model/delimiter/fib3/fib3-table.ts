// Fib3 a byte a step, in the manner of the D2 table, so that the two can be compared fairly.
// A word's value is the sum of its bits' weights plus an amount that depends on its length.
import { span, sum } from '../../arithmetic.js';
import { byteWalks, numberStates } from '../automaton.js';
import { ByteTable, cutAfter, innerValues } from '../byte-table.js';
import { fib3Value, WEIGHTS } from './fib3-numbering.js';
import type { ByteDecoder } from '../integer-code.js';

interface Fib3Action {
  bit: '0' | '1';
  closes?: true;
}

/** The most bits of a word before a byte. Beyond it the sums would outgrow 31 bits. */
const MAX_POSITION = 24;

function weigh(bits: string, position = 0): number {
  return sum([...bits].map((bit, index) => Number(bit) * WEIGHTS[position + index]));
}

function fib3Table(): ByteTable {
  const states = new Map<string, [Fib3Action, string][]>();
  for (const run of ['', '1', '11']) {
    states.set(run, [
      [{ bit: '0' }, ''],
      run === '11' ? [{ bit: '1', closes: true }, ''] : [{ bit: '1' }, `${run}1`],
    ]);
  }
  const rows = byteWalks(numberStates(states)).map(({ actions, next }) => {
    const [head, ...rest] = cutAfter(actions, ({ closes }) => closes === true).map((piece) =>
      piece.map(({ bit }) => bit).join(''),
    );
    const tail = rest.at(-1) ?? '';
    return {
      next,
      headLength: head.length,
      head: parseInt(head.padEnd(8, '0'), 2),
      closes: Number(rest.length > 0),
      tailLength: tail.length,
      tailSum: weigh(tail),
      ...innerValues(rest.slice(0, -1).map(fib3Value)),
    };
  });
  return new ByteTable(rows);
}

export interface Fib3ByteDecoder {
  /** Gives up on a malformed frame and on a word that is too long for its tables. */
  decode: ByteDecoder;
  tableBytes: number;
}

export function fib3ByteDecoder(): Fib3ByteDecoder {
  const table = fib3Table();
  const rows = table.packed32()!;
  const byteWeights = Int32Array.from({ length: 256 * (MAX_POSITION + 1) }, (_, index) =>
    weigh((index & 255).toString(2).padStart(8, '0'), index >>> 8),
  );
  const byLength = Int32Array.from(span(0, MAX_POSITION + 8), (length) => {
    const word = '111'.padStart(length, '0');
    return fib3Value(word) - weigh(word);
  });
  const [, nextMask] = table.extractor('next');
  const [lengthAt, lengthMask] = table.extractor('headLength');
  const [headAt, headMask] = table.extractor('head');
  const [closesAt] = table.extractor('closes');
  const [tailLengthAt, tailLengthMask] = table.extractor('tailLength');
  const [tailSumAt, tailSumMask] = table.extractor('tailSum');
  const [secondAt, secondMask] = table.extractor('second');
  const [thirdAt, thirdMask] = table.extractor('third');

  const decode: ByteDecoder = (frame) => {
    const values = new Uint32Array(3 * frame.length + 1);
    let count = 0;
    let total = 0;
    let position = 0;
    let state = 0;
    for (let index = 0; index < frame.length; index++) {
      const row = rows[(state << 8) | frame[index]];
      state = row & nextMask;
      if (position > MAX_POSITION) return undefined;
      total = (total + byteWeights[(position << 8) | ((row >>> headAt) & headMask)]) | 0;
      position += (row >>> lengthAt) & lengthMask;
      const closes = (row >>> closesAt) & 1;
      values[count] = (total + byLength[position]) | 0;
      count += closes;
      total = (total & (closes - 1)) | ((row >>> tailSumAt) & tailSumMask);
      position = (position & (closes - 1)) | ((row >>> tailLengthAt) & tailLengthMask);
      const second = (row >>> secondAt) & secondMask;
      values[count] = second;
      count += (0 - second) >>> 31;
      const third = (row >>> thirdAt) & thirdMask;
      if (third !== 0) values[count++] = third;
    }
    return total === 0 && position < 8 ? values.subarray(0, count) : undefined;
  };
  return { decode, tableBytes: rows.byteLength + byteWeights.byteLength + byLength.byteLength };
}
