import { bitsToHold, lowMask } from '../arithmetic.js';
import type { BitReader, BitString } from '../bits/streams.js';
import { DataError } from '../errors.js';
import { prefixTable } from '../bits/prefix-code.js';
import { choose, concatenate, decatenate, rank, unrank, weightOf } from '../bits/numbers.js';
import { type CodeTable, type Header, rowOf, type WeightRow } from './table.js';

function afterHeader(header: Header, payload: BitString): BitString {
  return {
    value: (BigInt(header.value) << BigInt(payload.length)) | payload.value,
    length: header.bits + payload.length,
  };
}

/** The codeword of a run of empty blocks, in a table with runs. */
export function encodeRun(table: CodeTable, blocks: number): BitString {
  const runClass = bitsToHold(blocks) - 1;
  const value = BigInt(blocks - 2 ** runClass);
  return afterHeader(table.runHeaders[runClass], { value, length: runClass });
}

export function encodeBlock(table: CodeTable, block: bigint): BitString {
  if (block === 0n && table.runHeaders.length > 0) return encodeRun(table, 1);
  const weight = weightOf(block);
  const row = rowOf(table, weight);
  if (!row) {
    throw new DataError(
      `a block has ${weight} ones, but this method takes exactly ${table.rows[0].weight}; use a method with a header, such as be`,
    );
  }
  if (row.payload === 'number') return afterHeader(row.header, decatenate(block, table.n));
  const value = row.payload === 'raw' ? block : rank(block);
  return afterHeader(row.header, { value, length: row.payloadBits });
}

/** What a header announces: a weight, or a run of empty blocks. */
export type HeaderSymbol = WeightRow | { header: Header; runClass: number };

export function headerSymbols(table: CodeTable): HeaderSymbol[] {
  return [...table.runHeaders.map((header, runClass) => ({ header, runClass })), ...table.rows];
}

/** One codeword's content: `block`, `count` times over. */
export interface DecodedCodeword {
  block: bigint;
  count: number;
}

export class CodewordReader {
  /** The width of the longest header. */
  readonly prefixBits: number;
  /** The symbol that each prefix of that width starts with, if any. */
  readonly symbols: (HeaderSymbol | undefined)[];

  constructor(private readonly table: CodeTable) {
    const { prefixBits, symbols } = prefixTable(headerSymbols(table));
    this.prefixBits = prefixBits;
    this.symbols = symbols;
  }

  read(reader: BitReader): DecodedCodeword {
    const symbol = this.symbols[reader.peek(this.prefixBits)];
    if (!symbol) throw new DataError('damaged frame: a header that the code does not have');
    reader.position += symbol.header.bits;
    if ('runClass' in symbol) {
      return { block: 0n, count: 2 ** symbol.runClass + reader.read(symbol.runClass) };
    }
    return { block: this.readPayload(symbol, reader), count: 1 };
  }

  private readPayload({ payload, payloadBits, weight }: WeightRow, reader: BitReader): bigint {
    const { n } = this.table;
    if (payload === 'none') return weight === 0 ? 0n : lowMask(n);
    if (payload === 'number') return concatenate(readNumber(reader, n, weight), n);
    const value = reader.readBig(payloadBits);
    if (payload === 'rank') {
      if (value >= choose(n, weight)) throw new DataError('damaged frame: a rank is too large');
      return unrank(value, n, weight);
    }
    if (weightOf(value) !== weight) {
      throw new DataError('damaged frame: a raw block does not have the weight in its header');
    }
    return value;
  }
}

/** A binomial number ends at the block's last one or its last zero, whichever comes first. */
function readNumber(reader: BitReader, n: number, weight: number): BitString {
  let value = 0n;
  let length = 0;
  for (let ones = 0; ones < weight && length - ones < n - weight; length++) {
    const bit = reader.read(1);
    ones += bit;
    value = (value << 1n) | BigInt(bit);
  }
  return { value, length };
}
