import { type Automaton, byteWalks } from '../automaton.js';
import { ByteTable, cutAfter, INNER_FIELDS, innerValues } from '../byte-table.js';
import type { Delimiters } from '../delimiters.js';
import type { ByteDecoder } from '../integer-code.js';
import type { ReverseAction } from './reverse-automaton.js';
import { type Suffix, suffixLength } from './reverse-numbering.js';

/** What the tables are derived from. `ReverseCode` has these members, and says what they mean. */
interface Definition {
  automaton: Automaton<ReverseAction>;
  delimiters: Delimiters;
  delimiterValue(run: number): number;
  step(suffix: Suffix, length: number): number;
}

/** The bits that a state holds back: none in state 0, then a 0 and ever more ones. */
const heldBits = (state: number): number => state;

/** A word that opens within a byte, as far as the byte takes it. */
function wordOf(
  code: Definition,
  opens: number,
  actions: ReverseAction[],
): { value: number; length: number } {
  let value = code.delimiterValue(opens);
  let length = opens + 1;
  for (const { appends } of actions) {
    if (appends === undefined) continue;
    length += suffixLength(appends);
    value += code.step(appends, length);
  }
  return { value, length };
}

/**
 * The byte table of an R code. What a byte adds to the word that is open depends on that word's
 * length, so it is not here; everything after the byte's first delimiter is.
 *
 * - `next`: the state after the byte.
 * - `headBits`: how many of the byte's bits come before a delimiter is recognised; 8 if none is.
 * - `tail`, `tailPosition`: the number so far and the bits so far of the last word to open.
 * - `second`, `third`, `fourth`, `inner`: the words that both open and end here, and their count.
 * - `mayEnd`: the byte holds the end of a closing word, then only zeros.
 */
export function reverseTable(code: Definition): ByteTable {
  const rows = byteWalks(code.automaton).map(({ actions, next }) => {
    const pieces = cutAfter(actions, ({ opens }) => opens !== undefined);
    const openings = pieces.slice(0, -1).map((piece) => piece.at(-1)!.opens!);
    const words = openings.map((opens, index) => wordOf(code, opens, pieces[index + 1]));
    const tail = words.at(-1);
    const inner = words.slice(0, -1).map(({ value }) => value);
    const onlyZeros = pieces.at(-1)!.every(({ appends }) => appends === 0);
    return {
      next,
      headBits: tail ? pieces[0].length - 1 : 8,
      tail: tail?.value ?? 0,
      tailPosition: tail ? tail.length + heldBits(next) : 0,
      inner: inner.length,
      ...innerValues(inner),
      mayEnd: Number(openings.at(-1) === code.delimiters.shortest && onlyZeros),
    };
  });
  // 0 is a number here, so a field is needed even if it holds nothing else.
  const mostInner = Math.max(...rows.map(({ inner }) => inner));
  return new ByteTable(rows, INNER_FIELDS.slice(0, mostInner));
}

/** For each row, what its byte adds to a word that has had `position` bits. */
function headAmounts(code: Definition, position: number): Float64Array {
  const { transitions } = code.automaton;
  return new Float64Array(256 * transitions.length).map((_, index) => {
    let state = index >>> 8;
    let length = position - heldBits(state);
    let amount = 0;
    for (let shift = 7; shift >= 0; shift--) {
      const { action, next } = transitions[state][(index >>> shift) & 1];
      if (action.opens !== undefined) break;
      state = next;
      if (action.appends === undefined) continue;
      length += suffixLength(action.appends);
      amount += code.step(action.appends, length);
    }
    return amount;
  });
}

const MAX_POSITION = 64;
const MAX_VALUE = 2 ** 32 - 1;

/** Reads a byte a step. It gives up on a malformed frame and on a value past 32 bits. */
export function reverseByteDecoder(code: Definition & { byteTable: ByteTable }): ByteDecoder {
  const { rows, innerFields } = code.byteTable;
  if (innerFields.some(({ bits }) => bits > 32)) return () => undefined;
  const [next, tail, tailPosition, inner, second, third, fourth] = (
    ['next', 'tail', 'tailPosition', 'inner', 'second', 'third', 'fourth'] as const
  ).map((name) => Float64Array.from(rows, (row) => row[name]));
  const amountsAt = new Array<Float64Array | undefined>(MAX_POSITION + 1).fill(undefined);

  return (frame) => {
    // The first delimiter completes no word. It is let through as a 0, and dropped at the end.
    const values = new Uint32Array(4 * frame.length);
    let count = 0;
    let value = 0;
    let position = 0;
    let row = 0;
    let state = 0;
    for (let index = 0; index < frame.length; index++) {
      row = (state << 8) | frame[index];
      state = next[row] | 0;
      if (position > MAX_POSITION) return undefined;
      value += (amountsAt[position] ??= headAmounts(code, position))[row];
      if (tailPosition[row] === 0) {
        position += 8;
        continue;
      }
      if (value > MAX_VALUE) return undefined;
      values[count] = value;
      values[count + 1] = second[row];
      values[count + 2] = third[row];
      values[count + 3] = fourth[row];
      count += 1 + (inner[row] | 0);
      value = tail[row];
      position = tailPosition[row] | 0;
    }
    return rows[row].mayEnd && values[0] === 0 ? values.subarray(1, count) : undefined;
  };
}
