// The code that a version-2 profile stands for. The model, the RTL and the C decoder all read this.
//
// A frame is LEAD, codewords, the end codeword, and zeros up to a byte. It codes *units*, such as
// blocks or samples. A last partial unit is filled with zero bytes, and coded like any other.
import { bitsToHold, span } from '../../arithmetic.js';
import { canonicalCode, type Header } from '../../bits/prefix-code.js';
import type { FittedProfile } from './profile.js';

/** A frame's first bits. They keep its first byte apart from padding, which is 00 or ff. */
export const LEAD: Header = { value: 0b10, bits: 2 };

/** The end codeword's last bits. They keep damage from passing for an early end. */
export const SEAL: Header = { value: 0b10110101, bits: 8 };

/** What each kind of symbol stands for. A kind of data adds its own, in its code.ts. */
export interface Meanings {
  /** `units` empty units, plus the payload. The last class has none, so that a counter can wrap. */
  run: { runClass: number; units: number };
  /** The payload is one unit, as its kind spells it. */
  raw: object;
  /** The payload is the bytes of data in the last unit, 0 if it is whole; then SEAL. */
  end: object;
}

interface Spelling {
  /** Where the payload's length varies, this is the most. */
  payloadBits: number;
  /** For comments in generated code. */
  label: string;
  /** No encoder writes it, though decoders read it. */
  isUnused?: boolean;
  /** The fewest units that it stands for, if it is no run and that is more than one. */
  leastUnits?: number;
}

export type Entry = {
  [Kind in keyof Meanings]: { kind: Kind } & Meanings[Kind] & Spelling;
}[keyof Meanings];
export type CodeSymbol = Entry & { header: Header };
export type SymbolOf<Kind extends CodeSymbol['kind']> = Extract<CodeSymbol, { kind: Kind }>;

export interface FittedCode<Source extends FittedProfile = FittedProfile> {
  profile: Source;
  /** In the order of the profile's header lengths. */
  symbols: CodeSymbol[];
  /** For a code that chooses between two tables of headers. Its end has the same header as the first's. */
  secondTable?: CodeSymbol[];
  /** The codewords that make a unit, where that is more than one. */
  unitCodewords?: number;
  /** What a unit is called: a block, a sample. */
  unitName: string;
  unitBytes: number;
  /** The width of the end codeword's count of bytes. */
  tailBits: number;
  /** The run that the last class stands for, a power of two; 0 in a code without runs. */
  fullRun: number;
}

interface CodePlan {
  unitName: string;
  unitBytes: number;
  runClasses: number;
  /** The symbols between the runs and the end. */
  own: Entry[];
  /** Of all symbols, the runs and the end too. */
  headerLengths: number[];
}

function runEntry(runClass: number, isLast: boolean): Entry {
  const units = 2 ** runClass;
  const payloadBits = isLast ? 0 : runClass;
  const label = `a run of ${units}${payloadBits > 0 ? ` to ${2 * units - 1}` : ''}`;
  return { kind: 'run', runClass, units, payloadBits, label };
}

export function codeOf<Source extends FittedProfile>(
  profile: Source,
  { unitName, unitBytes, runClasses, own, headerLengths }: CodePlan,
): FittedCode<Source> {
  const tailBits = bitsToHold(unitBytes - 1);
  const lastClass = runClasses - 1;
  const entries: Entry[] = [
    ...span(0, lastClass).map((runClass) => runEntry(runClass, runClass === lastClass)),
    ...own,
    { kind: 'end', payloadBits: tailBits + SEAL.bits, label: 'end' },
  ];
  const headers = canonicalCode(headerLengths);
  return {
    profile,
    symbols: entries.map((entry, index) => ({ ...entry, header: headers[index] })),
    unitName,
    unitBytes,
    tailBits,
    fullRun: lastClass < 0 ? 0 : 2 ** lastClass,
  };
}

export function symbolsOf<Kind extends CodeSymbol['kind']>(
  { symbols }: FittedCode,
  kind: Kind,
): SymbolOf<Kind>[] {
  return symbols.filter((symbol): symbol is SymbolOf<Kind> => symbol.kind === kind);
}

export function codewordBits({ header, payloadBits }: CodeSymbol): number {
  return header.bits + payloadBits;
}

function allSymbols({ symbols, secondTable = [] }: FittedCode): CodeSymbol[] {
  return [...symbols, ...secondTable];
}

export function longestCodeword(code: FittedCode): number {
  return Math.max(...allSymbols(code).map(codewordBits));
}

/** The most code bits for a bit of data, on any input, a frame's lead and end aside. */
export function worstRatio(code: FittedCode): number {
  const { unitBytes, unitCodewords = 1 } = code;
  const used = allSymbols(code).filter(({ kind, isUnused }) => kind !== 'end' && !isUnused);
  const bitsPerUnit = (symbol: CodeSymbol): number =>
    (unitCodewords * codewordBits(symbol)) /
    (symbol.kind === 'run' ? symbol.units : (symbol.leastUnits ?? 1));
  return Math.max(...used.map(bitsPerUnit)) / (8 * unitBytes);
}
