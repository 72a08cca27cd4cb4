// Which codewords a decoder core reads two in a clock, and which in several. The frames do not
// depend on this; the generator and the estimates of a core's rate do.
import {
  type CodeSymbol,
  codewordBits,
  type FittedCode,
  type SymbolOf,
  symbolsOf,
} from '../../frame/code.js';

/** A short run, and the block after it. */
export interface Pair {
  run: SymbolOf<'run'>;
  block: CodeSymbol;
}

export interface ReadingPlan {
  /** Each takes one clock. */
  pairs: Pair[];
  /** Runs whose codewords take SLOW_CLOCKS. */
  slow: CodeSymbol[];
  /** The bits that tell a codeword's length, or a pair's. */
  prefixBits: number;
  /** The longest codeword but the end. No pair is longer. */
  widest: number;
}

export const SLOW_CLOCKS = 4;

/** Each costs some 40 cells, and a fifth gains under 3%. */
const MOST_PAIRS = 4;
const LAST_PAIRED_CLASS = 2;
/** By its headers, a rarer pair is under one codeword in 128. */
const MOST_PAIR_HEADER_BITS = 7;
/** With longer headers in the table, leaving some out saves less logic than their own path takes. */
const MOST_QUICK_BITS = 6;

const longestHeader = (symbols: CodeSymbol[]): number =>
  Math.max(...symbols.map(({ header }) => header.bits));

const headerBits = ({ run, block }: Pair): number => run.header.bits + block.header.bits;
const tellingBits = ({ run, block }: Pair): number => codewordBits(run) + block.header.bits;

/** The likeliest, as their headers tell. */
function pairsOf(code: FittedCode, widest: number): Pair[] {
  const [end] = symbolsOf(code, 'end');
  const blocks = [...symbolsOf(code, 'weight'), ...symbolsOf(code, 'raw')];
  return symbolsOf(code, 'run')
    .slice(0, LAST_PAIRED_CLASS + 1)
    .flatMap((run) => blocks.map((block) => ({ run, block })))
    .filter((pair) => codewordBits(pair.run) + codewordBits(pair.block) <= widest)
    .filter((pair) => tellingBits(pair) <= codewordBits(end))
    .filter((pair) => headerBits(pair) <= MOST_PAIR_HEADER_BITS)
    .sort((a, b) => headerBits(a) - headerBits(b) || a.block.payloadBits - b.block.payloadBits)
    .slice(0, MOST_PAIRS);
}

/** For a decoder that fills `beatUnits` blocks at once. A slow run lasts longer than its reading. */
export function readingPlan(code: FittedCode, beatUnits: number, mayPair = true): ReadingPlan {
  const symbols = code.symbols.filter(({ kind }) => kind !== 'end');
  const widest = Math.max(...symbols.map(codewordBits));
  const pairs = mayPair && beatUnits > 1 ? pairsOf(code, widest) : [];
  const quickBits = longestHeader(
    symbols.filter((symbol) => symbol.kind !== 'run' || symbol.units < SLOW_CLOCKS * beatUnits),
  );
  return {
    pairs,
    slow:
      quickBits > MOST_QUICK_BITS ? [] : symbols.filter(({ header }) => header.bits > quickBits),
    prefixBits: Math.max(longestHeader(code.symbols), ...pairs.map(tellingBits)),
    widest,
  };
}
