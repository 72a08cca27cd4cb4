import { type Automaton, byteWalks } from '../automaton.js';
import { ByteTable, cutAfter, innerValues } from '../byte-table.js';
import type { Delimiters } from '../delimiters.js';
import type { DirectAction } from './direct-automaton.js';
import type { ByteDecoder } from '../integer-code.js';

/**
 * The byte table of a D code. D2's rows fit in 32 bits.
 *
 * - `next`: the state after the byte.
 * - `head`, `headLength`: bits to shift into the value that is open.
 * - `tail`: if the byte completes that value, the next one as far as it goes; else 0.
 * - `second`, `third`, `fourth`: further values that the byte completes, or 0.
 * - `shortest`: the open value is completed by the shortest of several delimiters.
 *
 * A value has a leading 1, so these fields need neither a length nor a flag.
 */
export function directTable(automaton: Automaton<DirectAction>, delimiters: Delimiters): ByteTable {
  const rows = byteWalks(automaton).map(({ actions, next }) => {
    const pieces = cutAfter(actions, ({ closes }) => closes !== undefined);
    const [head, ...rest] = pieces.map((piece) => piece.map(({ emits }) => emits).join(''));
    const values = rest.map((bits) => parseInt(`1${bits}`, 2));
    const closedBy = pieces[0].at(-1)?.closes;
    return {
      next,
      headLength: head.length,
      head: parseInt(`0${head}`, 2),
      tail: values.at(-1) ?? 0,
      ...innerValues(values.slice(0, -1)),
      shortest: Number(delimiters.lengths.length > 1 && closedBy === delimiters.shortest),
    };
  });
  return new ByteTable(rows);
}

/**
 * A decoder that reads a byte a step, for a code with one delimiter whose rows fit in 32 bits. It
 * gives up on a malformed frame and on a value past 32 bits.
 */
export function directByteDecoder(table: ByteTable): ByteDecoder {
  const rows = table.packed32();
  if (!rows || table.field('shortest').bits > 0 || table.valuesPerByte > 3) return () => undefined;
  const [, nextMask] = table.extractor('next');
  const [lengthAt, lengthMask] = table.extractor('headLength');
  const [headAt, headMask] = table.extractor('head');
  const [tailAt, tailMask] = table.extractor('tail');
  const [secondAt, secondMask] = table.extractor('second');
  const [thirdAt, thirdMask] = table.extractor('third');

  return (frame) => {
    const values = new Uint32Array(3 * frame.length + 1);
    let count = 0;
    let value = 1;
    let state = 0;
    let closes = 1;
    for (let index = 0; index < frame.length; index++) {
      const row = rows[(state << 8) | frame[index]];
      state = row & nextMask;
      const length = (row >>> lengthAt) & lengthMask;
      if (Math.clz32(value) < length) return undefined;
      value = (value << length) | ((row >>> headAt) & headMask);
      // Whether a byte completes a value is a coin toss, so it is not left to a branch.
      const tail = (row >>> tailAt) & tailMask;
      closes = (0 - tail) >>> 31;
      values[count] = value;
      count += closes;
      value = (value & (closes - 1)) | tail;
      const second = (row >>> secondAt) & secondMask;
      values[count] = second;
      count += (0 - second) >>> 31;
      const third = (row >>> thirdAt) & thirdMask;
      if (third !== 0) values[count++] = third;
    }
    return state === 0 && closes === 1 ? values.subarray(0, count) : undefined;
  };
}
