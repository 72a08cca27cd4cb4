// The code that a version-2 profile stands for. The model, the RTL and the C decoder all read this.
//
// A frame is LEAD, codewords, the end codeword, and zeros up to a byte. It codes *units*: blocks or
// samples. A last partial unit is filled with zero bytes, and coded like any other.
import { bitsToHold, span } from '../../arithmetic.js';
import { choose, rankBits } from '../../bits/numbers.js';
import { canonicalCode, type Header } from '../../bits/prefix-code.js';
import { sampleLayout } from '../../bits/sample-format.js';
import {
  type BitsProfile,
  checkFittedProfile,
  type FittedProfile,
  MAX_OFFSET,
  MIN_OFFSET,
  type SamplesProfile,
} from '../profile.js';

/** A frame's first bits. They keep its first byte apart from padding, which is 00 or ff. */
export const LEAD: Header = { value: 0b10, bits: 2 };

/** The end codeword's last bits. They keep damage from passing for an early end. */
export const SEAL: Header = { value: 0b10110101, bits: 8 };

type Meaning =
  /** `units` empty units, plus the payload. The last class has none, so that a counter can wrap. */
  | { kind: 'run'; runClass: number; units: number }
  /** The payload is a rank below `ranks`. */
  | { kind: 'weight'; weight: number; ranks: number }
  /** The payload is the bits of a miss below its leading one, and its length varies. */
  | { kind: 'offset'; offset: number }
  /** The same, after the miss's bit length. */
  | { kind: 'escape'; side: 'lower' | 'higher' }
  /** The payload is a block; or a sample's whole miss, then its low bits. */
  | { kind: 'raw' }
  /** The payload is the bytes of data in the last unit, 0 if it is whole; then SEAL. */
  | { kind: 'end' };

/** Where the payload's length varies, `payloadBits` is the most. */
type Entry = Meaning & { payloadBits: number };
export type CodeSymbol = Entry & { header: Header };
export type SymbolOf<Kind extends CodeSymbol['kind']> = Extract<CodeSymbol, { kind: Kind }>;

export interface FittedCode<Source extends FittedProfile = FittedProfile> {
  profile: Source;
  /** In the order of the profile's header lengths. */
  symbols: CodeSymbol[];
  unitBytes: number;
  /** The width of the end codeword's count of bytes. */
  tailBits: number;
  /** The run that the last class stands for, a power of two; 0 in a code without runs. */
  fullRun: number;
}

export function unitBytesOf(profile: FittedProfile): number {
  return profile.kind === 'bits' ? profile.n / 8 : sampleLayout(profile.sampleFormat).bytes;
}

/** The width of a sample without its zero bits, and so of a step and of a miss. */
export function missBits(profile: SamplesProfile): number {
  return 8 * unitBytesOf(profile) - profile.zeroBits;
}

/** The width of the bit length that follows an escape. */
export function escapeBits(profile: SamplesProfile): number {
  return bitsToHold(missBits(profile));
}

function weightEntries({ n, maxRank }: BitsProfile): Entry[] {
  return span(1, maxRank).map((weight) => ({
    kind: 'weight',
    weight,
    ranks: Number(choose(n, weight)),
    payloadBits: rankBits(n, weight),
  }));
}

function lengthEntries(profile: SamplesProfile): Entry[] {
  const payloadBits = missBits(profile) - 1;
  const escaped = escapeBits(profile) + payloadBits;
  return [
    ...span(MIN_OFFSET, MAX_OFFSET).map((offset): Entry => ({
      kind: 'offset',
      offset,
      payloadBits,
    })),
    { kind: 'escape', side: 'lower', payloadBits: escaped },
    { kind: 'escape', side: 'higher', payloadBits: escaped },
  ];
}

/** Every header length of a profile, in the order of its symbols. */
export function headerLengthsOf(profile: FittedProfile): number[] {
  const { runHeaderBits, rawHeaderBits, endHeaderBits } = profile;
  const own =
    profile.kind === 'bits'
      ? profile.weightHeaderBits
      : [...profile.offsetHeaderBits, ...profile.escapeHeaderBits];
  return [...runHeaderBits, ...own, ...(rawHeaderBits ? [rawHeaderBits] : []), endHeaderBits];
}

export function fittedCode<Source extends FittedProfile>(given: Source): FittedCode<Source> {
  const profile = checkFittedProfile(given);
  const unitBytes = unitBytesOf(profile);
  const tailBits = bitsToHold(unitBytes - 1);
  const lastClass = profile.runHeaderBits.length - 1;
  const entries: Entry[] = [
    ...span(0, lastClass).map((runClass): Entry => ({
      kind: 'run',
      runClass,
      units: 2 ** runClass,
      payloadBits: runClass === lastClass ? 0 : runClass,
    })),
    ...(profile.kind === 'bits' ? weightEntries(profile) : lengthEntries(profile)),
    ...(profile.rawHeaderBits ? [{ kind: 'raw', payloadBits: 8 * unitBytes } as const] : []),
    { kind: 'end', payloadBits: tailBits + SEAL.bits },
  ];
  const headers = canonicalCode(headerLengthsOf(profile));
  return {
    profile: profile as Source,
    symbols: entries.map((entry, index) => ({ ...entry, header: headers[index] })),
    unitBytes,
    tailBits,
    fullRun: lastClass < 0 ? 0 : 2 ** lastClass,
  };
}

export function isBitsCode(code: FittedCode): code is FittedCode<BitsProfile> {
  return code.profile.kind === 'bits';
}

export function isSamplesCode(code: FittedCode): code is FittedCode<SamplesProfile> {
  return code.profile.kind === 'samples';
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

export function longestCodeword({ symbols }: FittedCode): number {
  return Math.max(...symbols.map(codewordBits));
}

/** The most code bits for a bit of data, on any input, a frame's lead and end aside. */
export function worstRatio(code: FittedCode): number {
  const { profile, symbols, unitBytes } = code;
  const isUsed = ({ kind }: CodeSymbol): boolean =>
    kind !== 'end' && (kind !== 'raw' || profile.kind !== 'bits' || profile.maxRank < profile.n);
  const bitsPerUnit = (symbol: CodeSymbol): number =>
    codewordBits(symbol) / (symbol.kind === 'run' ? symbol.units : 1);
  return Math.max(...symbols.filter(isUsed).map(bitsPerUnit)) / (8 * unitBytes);
}
