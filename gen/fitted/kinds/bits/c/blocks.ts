// The tables and the predictor of a C decoder for bits.
import { span } from '../../../../../model/arithmetic.js';
import { choose, unrank } from '../../../../../model/bits/numbers.js';
import {
  type CodeSymbol,
  codewordBits,
  type FittedCode,
} from '../../../../../model/fitted/frame/code.js';
import { MAX_HEADER_BITS } from '../../../../../model/fitted/frame/profile.js';
import type { BitsCode } from '../../../../../model/fitted/kinds/bits/code.js';
import { guessDiagram } from '../../../../../model/fitted/kinds/bits/guess-diagram.js';
import type { BitsProfile } from '../../../../../model/fitted/kinds/bits/profile.js';
import { type KindInC, outgrowsWindow } from '../../../c/kind-in-c.js';
import { cHex, type CRow, cRows, cTable, type CTable, describeSymbol } from '../../../c/spell.js';

/** So that an index into the list of light blocks starts within a byte, and the list stays small. */
const MOST_LISTED = 256;
const WORD_BITS = 64;

interface BlocksView {
  n: number;
  /** The type of a mask or a rank. */
  field: string;
  end: number;
  lengthAt: CTable;
  symbols: CRow[];
  listedWeight: number;
  listed: CTable;
  lastListedAt: number;
  binomials?: CTable;
  searchSteps: number[];
}

/** `byByte` has the symbol that each byte starts with. Wide payloads are read apart from headers. */
function blocksView(
  { profile: { n, maxRank }, symbols }: FittedCode<BitsProfile>,
  byByte: (CodeSymbol | undefined)[],
  isWide: boolean,
): BlocksView {
  const ofWeight = (weight: number): number => Number(choose(n, weight));
  const listedAt = (weight: number): number =>
    weight === 0 ? 0 : listedAt(weight - 1) + ofWeight(weight - 1);
  const listedWeight = span(0, maxRank).findLast((k) => listedAt(k + 1) <= MOST_LISTED) ?? 0;
  const listed = span(0, listedWeight).flatMap((weight) =>
    span(0, ofWeight(weight) - 1).map((rank) => cHex(Number(unrank(BigInt(rank), n, weight)), n)),
  );
  const binomials = span(listedWeight + 1, maxRank).flatMap((weight) =>
    span(0, n - 1).map((position) => Number(choose(position, weight))),
  );
  const fields = (symbol: CodeSymbol): (number | string)[] => {
    const mask = (kind: CodeSymbol['kind']): string =>
      symbol.kind === kind && symbol.payloadBits > 0 ? cHex(2 ** symbol.payloadBits - 1) : '0';
    const weight = symbol.kind === 'weight' ? symbol.weight : 0;
    return [
      ...[mask('run'), mask('raw'), mask('weight'), ofWeight(weight) - 1],
      ...[symbol.kind === 'run' ? symbol.units : 1, weight],
      weight <= listedWeight ? listedAt(weight) : 0,
      ...(isWide ? [symbol.payloadBits] : []),
    ];
  };
  const lengthOf = (symbol?: CodeSymbol): number => {
    if (!symbol) return MAX_HEADER_BITS;
    return isWide || symbol.kind === 'end' ? symbol.header.bits : codewordBits(symbol);
  };
  return {
    n,
    field: `uint${Math.max(16, n)}_t`,
    end: symbols.length - 1,
    lengthAt: cTable(8, byByte.map(lengthOf)),
    symbols: cRows(
      symbols.slice(0, -1).map((each) => ({ fields: fields(each), comment: describeSymbol(each) })),
    ),
    listedWeight,
    listed: cTable(n, listed, 8),
    lastListedAt: listedAt(listedWeight),
    binomials: binomials.length > 0 ? cTable(n, binomials, n === 16 ? 16 : 8) : undefined,
    searchSteps: span(1, Math.log2(n)).map((step) => n >> step),
  };
}

interface PredictorView {
  taps: { name: string; distance: number }[];
  choices: { name: string; value: string }[];
  /** The guess where the nearest tap is 0. */
  fixed: string;
  nearest?: { name: string; ifSet: string; reaches: number[] };
}

/** Undefined where every guess is 0. */
function predictorView({ taps, guesses }: BitsProfile): PredictorView | undefined {
  if (!guesses.includes(1)) return undefined;
  const { choices, ifNearestClear, ifNearestSet } = guessDiagram(guesses);
  const tapName = (tap: number): string => `back_${taps[tap]}`;
  const signal = (index: number): string => ['0', 'UINT64_MAX'][index] ?? `choice_${index - 2}`;
  const choose = (tap: string, ifClear: number, ifSet: number): string => {
    const term = (select: string, index: number): string[] =>
      index === 0 ? [] : [index === 1 ? select : `(${select} & ${signal(index)})`];
    return [...term(tap, ifSet), ...term(`~${tap}`, ifClear)].join(' | ');
  };
  const followsNearest = ifNearestClear !== ifNearestSet;
  const isUsed = (tap: number): boolean =>
    tap === 0 ? followsNearest : choices.some((choice) => choice.tap === tap);
  const reaches = span(0, Math.log2(WORD_BITS)).map((step) => taps[0] << step);
  return {
    taps: taps.flatMap((distance, tap) => (isUsed(tap) ? [{ name: tapName(tap), distance }] : [])),
    choices: choices.map(({ tap, ifClear, ifSet }, index) => ({
      name: signal(index + 2),
      value: choose(tapName(tap), ifClear, ifSet),
    })),
    fixed: signal(ifNearestClear),
    nearest: followsNearest
      ? {
          name: tapName(0),
          ifSet: signal(ifNearestSet),
          reaches: reaches.filter((reach) => reach < WORD_BITS),
        }
      : undefined,
  };
}

export function bitsInC(code: BitsCode, byByte: (CodeSymbol | undefined)[]): KindInC {
  const hasWideFields = outgrowsWindow(code);
  const predictor = predictorView(code.profile);
  const files = ['blocks', 'units', ...(predictor ? ['words', 'predictor'] : [])];
  return {
    templates: files.map((file) => `fitted/kinds/bits/c/${file}.c.njk`),
    view: { blocks: blocksView(code, byByte, hasWideFields), predictor },
    isBigEndian: true,
    hasWideFields,
    undoesPredictor: predictor !== undefined,
  };
}
