import { bitsToHold } from '../../../../model/arithmetic.js';
import { type HeaderSymbol, headerSymbols } from '../../../../model/binomial/codeword.js';
import type { Header } from '../../../../model/binomial/table.js';
import type { Part } from '../../../design.js';
import { part } from '../../../part.js';
import { belowMsb, bin, concat, dec, widen } from '../../../spell.js';
import { flagLiteral, type SerialShape } from '../shape.js';

/** The unranker's state at the leading 1 of a block with this weight: spare, rare_bit and tie. */
function startOf({ n, spareBits }: SerialShape, weight: number): string[] {
  const [ones, zeros] = [weight + 1, n - weight];
  return [
    dec(BigInt.asUintN(spareBits, BigInt(Math.min(ones, zeros) - 1)), spareBits),
    bin(Number(ones <= zeros), 1),
    bin(Number(ones === zeros), 1),
  ];
}

/** The bits after a header that the reader takes itself. */
function fieldBits(symbol: HeaderSymbol): number {
  if ('runClass' in symbol) return symbol.runClass;
  return symbol.payload === 'rank' ? symbol.payloadBits : 0;
}

interface ReaderView extends SerialShape {
  /** The longest header; and with a marker 1 before it. */
  prefixBits: number;
  markedBits: number;
  /** The shorter headers, each behind its marker. */
  shortHeaders: number[];
  /** The header decoder's one-bit outputs, all its outputs, and those as one signal. */
  symbolFlags: string[];
  romPorts: string[];
  outputs: string;
  /** With no header the outputs are constants. */
  kind: 'reg' | 'wire';
  symbols: { pattern?: string; meaning: string; row: string }[];
  /** The field: its width, that of a count of its bits, and its value at first and after a bit. */
  fieldWidth: number;
  fieldCountBits: number;
  field: Record<'first' | 'next', string>;
  /** The states in which the reader takes a bit itself. */
  takesBit: string;
}

/** The codeword reader and its table. */
export function codewordReader(shape: SerialShape): Part[] {
  const all = headerSymbols(shape.table);
  const prefixBits = Math.max(...all.map(({ header }) => header.bits));
  const symbolFlags = ['known', ...shape.kindFlags, ...(shape.hasRuns ? ['is_run'] : [])];
  const marked = ({ value, bits }: Header): number => 2 ** bits + value;
  const shortHeaders = all.filter(({ header }) => header.bits < prefixBits);
  const pattern = (header: Header): string => {
    const digits = marked(header).toString(2);
    // Where all headers are as long, the marker says nothing.
    const tested = shortHeaders.length > 0 ? digits : `?${digits.slice(1)}`;
    return `${prefixBits + 1}'b${tested.padStart(prefixBits + 1, '0')}`;
  };

  const fieldWidth = Math.max(shape.rankBits, shape.countBits);
  const fieldCountBits = Math.max(1, bitsToHold(Math.max(...all.map(fieldBits))));
  const rowOf = (weight: number, count: number, flags: (string | false)[]): string =>
    concat([
      ...startOf(shape, weight),
      dec(count, fieldCountBits),
      flagLiteral(symbolFlags, flags),
    ]);

  const symbols = all.map((symbol) => {
    const isRun = 'runClass' in symbol;
    const kind = isRun ? symbol.runClass > 0 && 'is_run' : `is_${symbol.payload}`;
    return {
      pattern: pattern(symbol.header),
      meaning: isRun
        ? `run of class ${symbol.runClass}`
        : `weight ${symbol.weight}: ${symbol.payload}`,
      row: rowOf(isRun ? 0 : symbol.weight, fieldBits(symbol), ['known', kind]),
    };
  });
  const unknown = { meaning: 'no header', row: rowOf(0, 0, []) };
  const romPorts = ['spare', 'rare_bit', 'tie', 'count', ...symbolFlags];
  const takers = [
    ...(prefixBits > 0 ? ['in_header_q'] : []),
    ...(fieldWidth > 0 ? ['in_field_q'] : []),
  ];
  const view: ReaderView = {
    ...shape,
    prefixBits,
    markedBits: prefixBits + 1,
    symbolFlags,
    romPorts,
    outputs: concat(romPorts),
    kind: prefixBits > 0 ? 'reg' : 'wire',
    symbols: [...symbols, unknown],
    shortHeaders: shortHeaders.map(({ header }) => marked(header)),
    fieldWidth,
    fieldCountBits,
    field: {
      first: shape.hasRuns ? widen('is_run', 1, fieldWidth) : dec(0, fieldWidth),
      next: fieldWidth > 1 ? concat([`field_q${belowMsb(fieldWidth)}`, 's_bit']) : 's_bit',
    },
    takesBit: takers.join(' || ') || "1'b0",
  };
  return [
    part('binomial/serial/decoder/codeword_reader', view),
    part('binomial/serial/decoder/header_decoder', view),
  ];
}
