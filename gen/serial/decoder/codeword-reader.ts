import { bitsToHold } from '../../../model/arithmetic.js';
import { type HeaderSymbol, headerSymbols } from '../../../model/binomial/codeword.js';
import type { Header } from '../../../model/binomial/table.js';
import type { Part } from '../../design.js';
import { part } from '../../part.js';
import { flagDigits, type SerialShape } from '../shape.js';

/** The unranker's state at the leading 1 of a block with this weight. */
function startOf({ n, spareBits }: SerialShape, weight: number): object {
  const [ones, zeros] = [weight + 1, n - weight];
  return {
    spare: BigInt.asUintN(spareBits, BigInt(Math.min(ones, zeros) - 1)),
    rareBit: Number(ones <= zeros),
    tie: Number(ones === zeros),
  };
}

/** The bits after a header that the reader takes itself. */
function fieldBits(symbol: HeaderSymbol): number {
  if ('runClass' in symbol) return symbol.runClass;
  return symbol.payload === 'rank' ? symbol.payloadBits : 0;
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

  const symbols = all.map((symbol) => {
    const isRun = 'runClass' in symbol;
    const kind = isRun ? symbol.runClass > 0 && 'is_run' : `is_${symbol.payload}`;
    return {
      pattern: pattern(symbol.header),
      meaning: isRun
        ? `run of class ${symbol.runClass}`
        : `weight ${symbol.weight}: ${symbol.payload}`,
      ...startOf(shape, isRun ? 0 : symbol.weight),
      count: fieldBits(symbol),
      flags: flagDigits(symbolFlags, ['known', kind]),
    };
  });
  const flags = flagDigits(symbolFlags, []);
  const unknown = { meaning: 'no header', ...startOf(shape, 0), count: 0, flags };
  const context = {
    ...shape,
    prefixBits,
    symbolFlags,
    symbols: [...symbols, unknown],
    shortHeaders: shortHeaders.map(({ header }) => marked(header)),
    fieldWidth: Math.max(shape.rankBits, shape.countBits),
    fieldCountBits: Math.max(1, bitsToHold(Math.max(...all.map(fieldBits)))),
  };
  return [
    part('serial/decoder/codeword_reader', context),
    part('serial/decoder/header_decoder', context),
  ];
}
