// A binomial method is a table: one model and one datapath serve every method by reading it.
import { rankBits } from '../bits/numbers.js';
import type { Header } from '../bits/prefix-code.js';

export type PayloadKind = 'none' | 'number' | 'rank' | 'raw';

export type { Header };

export interface WeightRow {
  weight: number;
  header: Header;
  payload: PayloadKind;
  /** For a binomial number, whose length varies, the longest. */
  payloadBits: number;
}

export interface CodeTable {
  n: number;
  /** By ascending weight. A weight with no row cannot be coded, but for 0 in a table with runs. */
  rows: WeightRow[];
  /** Header c, then c bits, codes a run of 2^c to 2^(c+1) - 1 empty blocks. */
  runHeaders: Header[];
  /** Each bit is first XORed with the input bit this many places earlier; 0 is off. */
  xorDistance: number;
}

export function weightRow(n: number, weight: number, header: Header, kind: PayloadKind): WeightRow {
  const payload = weight === 0 || weight === n ? 'none' : kind;
  const payloadBits = { none: 0, number: n - 1, rank: rankBits(n, weight), raw: n }[payload];
  return { weight, header, payload, payloadBits };
}

export function isFixedWeight(table: CodeTable): boolean {
  return table.rows.length === 1;
}

export function rowOf(table: CodeTable, weight: number): WeightRow | undefined {
  return table.rows[weight - table.rows[0].weight];
}

/** The most empty blocks in one codeword; 0 for a table without runs. */
export function longestRun(table: CodeTable): number {
  return 2 ** table.runHeaders.length - 1;
}

export function longestBlockCodeword(table: CodeTable): number {
  return Math.max(...table.rows.map((row) => row.header.bits + row.payloadBits));
}

export function longestCodeword(table: CodeTable): number {
  const runs = table.runHeaders.map((header, runClass) => header.bits + runClass);
  return Math.max(longestBlockCodeword(table), ...runs);
}
