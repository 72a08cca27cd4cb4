import { bitsToHold, sum } from '../../../../../model/arithmetic.js';
import type { Header } from '../../../../../model/bits/prefix-code.js';
import {
  type CodeSymbol,
  codewordBits,
  symbolsOf,
} from '../../../../../model/fitted/frame/code.js';
import { escapeBits, type SamplesCode } from '../../../../../model/fitted/kinds/samples/code.js';
import type { Part } from '../../../../design.js';
import { part } from '../../../../part.js';
import { type Decision, headerTree } from '../../../../parts/headers/header-tree.js';
import { dec } from '../../../../spell.js';
import { cutout, type Cutout } from '../../../reader/cutout.js';
import type { WindowShape } from '../../../reader/window.js';
import { sampleShape, type SampleShape } from '../sample-shape.js';
import { escapedLength, signed, ZERO_AT_BITS, zeroAt } from './header-fields.js';

/** The flags that each kind of codeword sets. A long run is one of two samples or more. */
const KINDS = {
  STOP: [],
  OFFSET: ['is_sample', 'has_miss'],
  ESCAPE: ['is_sample', 'has_miss', 'is_escape'],
  RAW: ['is_sample', 'is_raw'],
  ONE_ZERO: ['is_sample', 'is_run'],
  RUN: ['is_sample', 'is_run', 'is_long'],
} satisfies Record<string, string[]>;
type Kind = keyof typeof KINDS;

interface Row {
  kind: Kind;
  fixed: number;
  offset: number;
  meaning: string;
}

interface Leaf {
  header: Header;
  fields: string[];
  meaning: string;
}

interface ParserView extends SampleShape, WindowShape {
  lookBits: number;
  look: Cutout;
  prefix: Cutout;
  kindBits: number;
  kinds: { name: string; value: number }[];
  kindRegisters: string[];
  rowBits: number;
  /** Where a row says that it is an escape's. */
  escapeBit: number;
  tree: Decision<Leaf>[];
  /** The bit length that follows, if the prefix is an escape's. */
  escaped: string;
  reachBits: number;
  raw: { reach: number } | false;
  runs: { countBits: number; passedBits: number } | false;
  faults: string[];
}

/** The bits that tell a codeword's length: its header, and after an escape's the bit length. */
export function parsedBits(code: SamplesCode): number {
  const field = (kind: CodeSymbol['kind']): number =>
    kind === 'escape' ? escapeBits(code.profile) : 0;
  return Math.max(...code.symbols.map(({ header, kind }) => header.bits + field(kind)));
}

function rowOf(code: SamplesCode, symbol: CodeSymbol): Row {
  const plain = { fixed: codewordBits(symbol), offset: 0 };
  const { bits } = symbol.header;
  switch (symbol.kind) {
    case 'offset':
      return {
        kind: 'OFFSET',
        fixed: bits,
        offset: symbol.offset,
        meaning: `offset ${symbol.offset}`,
      };
    case 'escape':
      return {
        kind: 'ESCAPE',
        fixed: bits + escapeBits(code.profile),
        offset: 0,
        meaning: symbol.side,
      };
    case 'run':
      return {
        ...plain,
        kind: symbol.units > 1 ? 'RUN' : 'ONE_ZERO',
        meaning: `run class ${symbol.runClass}`,
      };
    case 'raw':
      return { ...plain, kind: 'RAW', meaning: 'raw' };
    default:
      return { kind: 'STOP', fixed: 0, offset: 0, meaning: 'end' };
  }
}

function fieldsOf({ kind, fixed, offset }: Row, endBits: number, signedBits: number): string[] {
  const hasMiss = kind === 'OFFSET' || kind === 'ESCAPE';
  const extra = hasMiss ? fixed + offset - 1 : 0;
  return [
    kind,
    dec(fixed, endBits),
    signed(offset, signedBits),
    signed(extra, endBits),
    zeroAt(hasMiss ? offset : undefined),
  ];
}

export function sampleParser(code: SamplesCode, window: WindowShape, reachBits: number): Part {
  const shape = sampleShape(code);
  const { level, missBits, hasRuns } = shape;
  const { prefixBits, wordBits, offsetBits, endBits } = window;
  const { channels } = code.profile;
  const rows = code.symbols.map((symbol) => ({ ...rowOf(code, symbol), header: symbol.header }));
  const kinds = [...new Set(rows.map(({ kind }) => kind))];
  const flags = [...new Set(kinds.flatMap((kind): string[] => KINDS[kind]))];
  const flagBit = (flag: string): number => flags.length - 1 - flags.indexOf(flag);
  const leaves = rows.map((row) => ({ ...row, fields: fieldsOf(row, endBits, level.signedBits) }));
  const fieldBits = 2 * endBits + level.signedBits + ZERO_AT_BITS;
  const look = { name: 'look', bits: prefixBits + wordBits / 2 - 1 };
  const [raw] = symbolsOf(code, 'raw');
  const passedBits = bitsToHold(channels);
  const view: ParserView = {
    ...shape,
    ...window,
    lookBits: look.bits,
    look: cutout(
      { name: 'two_words', bits: window.twoWordsBits },
      { name: 'past_end', high: offsetBits, low: offsetBits - 1 },
      look,
    ),
    prefix: cutout(
      { ...look, name: 'look_q' },
      { name: 'place', high: offsetBits - 2, low: 0 },
      { name: 'prefix', bits: prefixBits },
    ),
    kindBits: flags.length,
    kinds: kinds.map((name) => ({
      name,
      value: sum(KINDS[name].map((flag) => 2 ** flagBit(flag))),
    })),
    kindRegisters: flags.map((flag) => `${flag}_q`),
    rowBits: flags.length + fieldBits,
    escapeBit: fieldBits + flagBit('is_escape'),
    tree: headerTree<Leaf>(leaves, prefixBits, leaves[leaves.length - 1]),
    escaped: escapedLength(code, { name: 'prefix', bits: prefixBits }),
    reachBits,
    raw: raw !== undefined && { reach: raw.header.bits + missBits },
    runs: hasRuns && { countBits: bitsToHold(code.fullRun), passedBits },
    faults: [
      `(m_valid && length_q > ${dec(missBits, level.signedBits)})`,
      ...(hasRuns ? [`passed_q == ${dec(channels, passedBits)}`] : []),
    ],
  };
  return part('fitted/kinds/samples/decoder/sample_parser', view);
}
