// What one flipped bit of a binomial frame does, for each bit in turn.
import { sum } from '../../model/arithmetic.js';
import { decodeFrame, encodeFrame } from '../../model/binomial/coders.js';
import type { CodeTable } from '../../model/binomial/table.js';
import { DataError } from '../../model/errors.js';
import { grouped } from '../../model/wording.js';
import { percent } from '../../tools/terminal/table.js';
import { markdownTable } from '../support/figures-page.js';

export interface FlipCount {
  flips: number;
  /** For each flip that was not flagged: the blocks from the first wrong one to the last. */
  spreads: number[];
}

/** A byte that only one of the two has is wrong too. */
function spreadOf(data: Uint8Array, got: Uint8Array, n: number): number {
  const longer = got.length > data.length ? got : data;
  const differs = (_: number, at: number): boolean => data[at] !== got[at];
  const [first, last] = [longer.findIndex(differs), longer.findLastIndex(differs)];
  return first < 0 ? 0 : Math.floor((8 * last) / n) - Math.floor((8 * first) / n) + 1;
}

/** `table.n` is a whole number of bytes. */
export function countFlips(table: CodeTable, inputs: Uint8Array[]): FlipCount {
  const count: FlipCount = { flips: 0, spreads: [] };
  for (const data of inputs) {
    const frame = encodeFrame(table, data);
    for (let bit = 0; bit < 8 * frame.length; bit++, count.flips++) {
      const damaged = frame.with(bit >>> 3, frame[bit >>> 3] ^ (0x80 >>> (bit & 7)));
      try {
        count.spreads.push(spreadOf(data, decodeFrame(table, damaged), table.n));
      } catch (error) {
        if (!(error instanceof DataError)) throw error;
      }
    }
  }
  return count;
}

export function flipTable(rows: (FlipCount & { title: string })[]): string {
  const local = (spreads: number[]): number => spreads.filter((blocks) => blocks <= 1).length;
  return markdownTable(
    [
      { title: 'method', cell: ({ title }) => title, left: true },
      { title: 'flagged', cell: ({ flips, spreads }) => percent(flips - spreads.length, flips) },
      {
        title: 'of the rest, within one block',
        cell: ({ spreads }) => percent(local(spreads), spreads.length),
      },
      { title: 'mean spread', cell: ({ spreads }) => (sum(spreads) / spreads.length).toFixed(1) },
      { title: 'most', cell: ({ spreads }) => grouped(spreads.reduce((a, b) => Math.max(a, b))) },
    ],
    rows,
  );
}
