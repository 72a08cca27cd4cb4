// The weight ROM: the part of Pascal's triangle that ranks need, packed with no gaps.
import { bitsToHold, span } from '../../../../model/arithmetic.js';
import { choose } from '../../../../model/bits/numbers.js';
import type { BlockShape } from '../../shape.js';
import type { Part } from '../../../design.js';
import { part } from '../../../part.js';
import type { SerialShape } from '../shape.js';

interface TriangleRow {
  a: number;
  start: number;
  /** C(a, b), from b = 0. */
  values: bigint[];
}

export interface WeightLayout {
  /** From a = n - 1 down, so that the row where unranking starts is at address 0. */
  triangle: TriangleRow[];
  words: number;
  addressBits: number;
}

export function weightLayout({ n, mostOnes }: BlockShape): WeightLayout {
  const triangle: TriangleRow[] = [];
  let words = 0;
  for (let a = n - 1; a >= 0; a--) {
    const values = span(0, Math.min(mostOnes, Math.floor(a / 2))).map((b) => choose(a, b));
    triangle.push({ a, start: words, values });
    words += values.length;
  }
  return { triangle, words, addressBits: bitsToHold(words - 1) };
}

interface WeightRomView extends SerialShape {
  addressBits: number;
  lastAddress: number;
  /** Row by row; `value` is C(a, b). */
  entries: { address: number; a: number; b: number; value: bigint }[][];
}

interface RowRomView {
  purpose: string;
  keyBits: number;
  addressBits: number;
  entries: { a: number; key: number; address: number }[];
}

export function weightRoms(shape: SerialShape, layout: WeightLayout): Part[] {
  const { triangle, addressBits } = layout;
  const rowRom = (
    module: string,
    purpose: string,
    keyBits: number,
    entries: RowRomView['entries'],
  ): Part =>
    part<RowRomView>(
      'binomial/serial/weights/row_rom',
      { purpose, keyBits, addressBits, entries },
      module,
    );
  // The unranker asks two clocks ahead, for the row one below its position there. The first of
  // those questions falls before the block's start, so it is the default.
  const [, second, ...later] = triangle;
  const ahead = [...later, second].map(({ a, start }) => ({ a, key: a + 3, address: start - 1 }));
  const view: WeightRomView = {
    ...shape,
    addressBits,
    lastAddress: layout.words - 1,
    entries: triangle.map(({ a, start, values }) =>
      values.map((value, b) => ({ address: start + b, a, b, value })),
    ),
  };
  return [
    part('binomial/serial/weights/weight_rom', view),
    rowRom(
      'ranker_rows',
      "where a position's row starts in the weight ROM.",
      shape.positionBits,
      triangle.map(({ a, start }) => ({ a, key: a, address: start })),
    ),
    rowRom(
      'unranker_rows',
      'the address before the row of the weight ROM that is needed two clocks on.',
      shape.weightBits,
      ahead,
    ),
  ];
}
