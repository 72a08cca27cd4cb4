import { bitsToHold } from '../../../../../model/arithmetic.js';
import {
  type CodeSymbol,
  codewordBits,
  type FittedCode,
  symbolsOf,
} from '../../../../../model/fitted/frame/code.js';
import type { Pair } from '../../../../../model/fitted/kinds/bits/reading-plan.js';
import type { Stage } from '../../../../design.js';
import { stage } from '../../../../part.js';
import { bin, bits, concat, dec, top, widen } from '../../../../spell.js';

export interface SlotShape {
  codewordBits: number;
  /** Holds a block, and the longest run. */
  valueBits: number;
  /** Holds a count of ones, or one of the marks above those. */
  markBits: number;
  marks: Record<'RUN' | 'END' | 'NONE', number>;
  /** Holds the run of a pair; 0 with no pairs. */
  gapBits: number;
  /** One for each of `taggedKinds`. */
  tagBits: number;
  tailBits: number;
}

interface SymbolView {
  /** The wire that tells it, what drives that, and the slot's value then. */
  is: string;
  test: string;
  value: string;
  weight: number;
}

interface CodewordDecoderView extends SlotShape {
  symbols: SymbolView[];
  runs: SymbolView[];
  /** For each bit of the tag, the wires that set it. */
  tags: string[][];
  /** The runs that may start a pair, and their lengths. */
  gaps: SymbolView[];
  blocks: SymbolView[];
  /** The value's low bits at a frame's end. */
  verdictBits: number;
  verdict: string;
  /** The weights whose ranks do not use up their payload. */
  limits: { weight: number; rank: string; last: string }[];
  rankBits: number;
}

export function marksAbove(mostOnes: number): Pick<SlotShape, 'markBits' | 'marks'> {
  const markBits = bitsToHold(mostOnes + 3);
  const highest = 2 ** markBits - 1;
  return { markBits, marks: { RUN: highest - 2, END: highest - 1, NONE: highest } };
}

/** "run 3", "weight 2", "raw", "end". */
export function symbolName(symbol: CodeSymbol): string {
  if ('runClass' in symbol) return `${symbol.kind} ${symbol.runClass}`;
  return symbol.kind === 'weight' ? `weight ${symbol.weight}` : symbol.kind;
}

/** The symbols that stand for a number. All leave as runs, and a tag tells the other kinds. */
export const numbersOf = ({ symbols }: FittedCode): Extract<CodeSymbol, { units: number }>[] =>
  symbols.filter((symbol) => 'units' in symbol);

export const taggedKinds = (code: FittedCode): CodeSymbol['kind'][] =>
  [...new Set(numbersOf(code).map(({ kind }) => kind))].filter((kind) => kind !== 'run');

export const gapBitsOf = (pairs: Pair[]): number =>
  bitsToHold(Math.max(0, ...pairs.map(({ run }) => 2 * run.units - 1)));

const wireName = (symbol: CodeSymbol): string => symbolName(symbol).replace(' ', '_');

/** Spells the fields of a codeword that has `skipped` bits before it. */
function fieldsOf(
  symbol: CodeSymbol,
  shape: SlotShape,
  skipped = 0,
  valueBits = shape.valueBits,
): Omit<SymbolView, 'is'> {
  const { header, payloadBits } = symbol;
  const field = (bits: number, at: number): string =>
    `s_codeword${top(bits, shape.codewordBits, skipped + at)}`;
  const value = (): string => {
    if (payloadBits === 0) return dec('units' in symbol ? symbol.units : 0, valueBits);
    const payload = field(payloadBits, header.bits);
    if (!('units' in symbol)) return widen(payload, payloadBits, valueBits);
    return concat([dec(1, valueBits - payloadBits), payload]);
  };
  return {
    test: `${field(header.bits, 0)} == ${bin(header.value, header.bits)}`,
    value: value(),
    weight: symbol.kind === 'weight' ? symbol.weight : 0,
  };
}

export function codewordDecoder(code: FittedCode, pairs: Pair[], shape: SlotShape): Stage {
  const paired = pairs.map(({ run, block }): SymbolView => {
    const fields = fieldsOf(block, shape, codewordBits(run));
    const test = `starts_${wireName(run)} && ${fields.test}`;
    return { ...fields, is: `is_${wireName(run)}_${wireName(block)}`, test };
  });
  const viewOf = (symbol: CodeSymbol): SymbolView => {
    const fields = fieldsOf(symbol, shape);
    const others = paired.filter((_, at) => pairs[at].run === symbol).map(({ is }) => `!${is}`);
    const test = others.length > 0 ? [`starts_${wireName(symbol)}`, ...others] : [fields.test];
    return { ...fields, is: `is_${wireName(symbol)}`, test: test.join(' && ') };
  };
  const runs = numbersOf(code).map(viewOf);
  const blocks = [
    ...paired,
    ...[...symbolsOf(code, 'weight'), ...symbolsOf(code, 'raw')].map(viewOf),
  ];
  const limited = symbolsOf(code, 'weight').filter(
    ({ ranks, payloadBits }) => ranks < 2 ** payloadBits,
  );
  const rankBits = Math.max(0, ...limited.map(({ payloadBits }) => payloadBits));
  const view: CodewordDecoderView = {
    ...shape,
    symbols: [...blocks, ...runs],
    runs,
    tags: taggedKinds(code).map((kind) => symbolsOf(code, kind).map((each) => viewOf(each).is)),
    gaps: [...new Set(pairs.map(({ run }) => run))].map((run) => ({
      ...fieldsOf(run, shape, 0, shape.gapBits),
      is: `starts_${wireName(run)}`,
    })),
    blocks,
    verdictBits: shape.tailBits + 1,
    verdict: shape.tailBits > 0 ? `{s_bad, s_bad ? ${dec(0, shape.tailBits)} : s_tail}` : 's_bad',
    limits: limited.map(({ weight, ranks, payloadBits }) => ({
      weight,
      rank: widen(`m_value${bits(payloadBits)}`, payloadBits, rankBits),
      last: dec(ranks - 1, rankBits),
    })),
    rankBits,
  };
  return stage('fitted/kinds/bits/decoder/codeword_decoder', view, 1);
}
