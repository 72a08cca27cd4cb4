// The parser that takes a sample a clock, where channels take turns.
import { bitsToHold } from '../../../../../model/arithmetic.js';
import type { Header } from '../../../../../model/bits/prefix-code.js';
import {
  type CodeSymbol,
  codewordBits,
  symbolsOf,
} from '../../../../../model/fitted/frame/code.js';
import { escapeBits, type SamplesCode } from '../../../../../model/fitted/kinds/samples/code.js';
import {
  extraBits,
  FINE_REACH,
  LOOK_STEP,
  lookBitsOf,
  quickOffsets,
} from '../../../../../model/fitted/kinds/samples/reading-plan.js';
import type { Part } from '../../../../design.js';
import { part } from '../../../../part.js';
import { type Decision, headerTree } from '../../../../parts/headers/header-tree.js';
import { bin, top } from '../../../../spell.js';
import { cutout, type Cutout } from '../../../reader/cutout.js';
import type { WindowShape } from '../../../reader/window.js';
import { sampleShape, type SampleShape, signExtended } from '../sample-shape.js';
import { escapedLength, signed, zeroAt, ZERO_AT_BITS } from './header-fields.js';

const KIND_BITS = 2;

interface Leaf {
  header: Header;
  fields: string[];
  meaning: string;
}

interface QuickSymbol {
  /** The wire that tells it, and what drives that. */
  is: string;
  test: string;
  offset: string;
  extra: number;
  /** The flag of the level at which its miss is 0. */
  bareAt: string | false;
}

interface Jump {
  bits: number;
  test: string;
}

interface QuickParserView extends SampleShape, WindowShape {
  headerBits: number;
  /** Holds a place and two levels. */
  sumBits: number;
  neutral: number;
  lastOffset: number;
  lastLook: number;
  rowBits: number;
  tree: Decision<Leaf>[];
  quick: QuickSymbol[];
  quickBits: number;
  /** The levels at which a quick header has a miss of 0. */
  levels: number[];
  jumps: Jump[];
  /** The cases in which the next base lies past the fine shift's reach. */
  overshoots: string[];
  paddedBits: number;
  lookBits: number;
  look: Cutout;
  atBaseBits: number;
  fine: Cutout;
  escaped: string;
  wideOffset: string;
  wideRebase: string;
  reachBits: number;
  raw: { reach: number } | false;
}

function leafOf(code: SamplesCode, symbol: CodeSymbol, sumBits: number): Leaf {
  const { header } = symbol;
  const leaf = (kind: string, meaning: string, extra: number, offset?: number): Leaf => ({
    header,
    meaning,
    fields: [
      kind,
      signed(offset ?? 0, sampleShape(code).level.signedBits),
      signed(extra, sumBits),
      zeroAt(offset),
    ],
  });
  switch (symbol.kind) {
    case 'offset':
      return leaf('OFFSET', `offset ${symbol.offset}`, extraBits(symbol), symbol.offset);
    case 'escape':
      return leaf('ESCAPE', symbol.side, header.bits + escapeBits(code.profile) - 1);
    case 'raw':
      return leaf('RAW', 'raw', codewordBits(symbol));
    default:
      return leaf('STOP', 'end', 0);
  }
}

/** A spent codeword has no length. */
function jumpsOf(quick: QuickSymbol[]): Jump[] {
  const cases = quick.flatMap(({ is, extra, bareAt }): Jump[] => [
    { bits: extra, test: `(!is_spent && ${is}${bareAt ? ` && !${bareAt}` : ''})` },
    ...(bareAt ? [{ bits: extra + 1, test: `(${is} && ${bareAt})` }] : []),
  ]);
  const all = [{ bits: 0, test: 'is_spent' }, ...cases].sort((a, b) => a.bits - b.bits);
  return [...new Set(all.map(({ bits }) => bits))].map((bits) => ({
    bits,
    test: all.flatMap((jump) => (jump.bits === bits ? jump.test : [])).join(' || '),
  }));
}

/** What the farthest look would read, from the last multiple of four in the window's second word. */
export const aheadBitsOf = (code: SamplesCode, wordBytes: number): number =>
  2 * 8 * wordBytes - LOOK_STEP + lookBitsOf(code);

export function quickParser(code: SamplesCode, window: WindowShape, reachBits: number): Part {
  const shape = sampleShape(code);
  const { level, missBits } = shape;
  const { wordBits, offsetBits, aheadBits, prefixBits } = window;
  const headerBits = Math.max(...code.symbols.map(({ header }) => header.bits));
  const sumBits = Math.max(window.endBits, bitsToHold(wordBits - 1 + 2 * missBits));
  const leaves = code.symbols.map((symbol) => leafOf(code, symbol, sumBits));
  const offsets = quickOffsets(code);
  const quickBits = Math.max(...offsets.map(({ header }) => header.bits));
  const quick = offsets.map((symbol): QuickSymbol => {
    const { header, offset } = symbol;
    return {
      is: `is_${offset < 0 ? 'down' : 'up'}_${Math.abs(offset)}`,
      test: `header${top(header.bits, quickBits)} == ${bin(header.value, header.bits)}`,
      offset: signed(offset, level.signedBits),
      extra: extraBits(symbol),
      bareAt: offset <= 0 && `at_level_${-offset}`,
    };
  });
  const jumps = jumpsOf(quick);
  const look = { name: 'look', bits: lookBitsOf(code) };
  const atBase = { name: 'at_base', bits: look.bits - FINE_REACH };
  const padded = { name: 'padded', bits: aheadBitsOf(code, window.wordBytes) };
  const lastStart = LOOK_STEP * Math.floor((aheadBits - look.bits) / LOOK_STEP);
  const [{ header: neutral }] = symbolsOf(code, 'offset').filter(({ offset }) => offset === 0);
  const [raw] = symbolsOf(code, 'raw');
  const view: QuickParserView = {
    ...shape,
    ...window,
    headerBits,
    sumBits,
    neutral: neutral.value << (headerBits - neutral.bits),
    lastOffset: wordBits - 1,
    lastLook: lastStart + LOOK_STEP - 1,
    rowBits: KIND_BITS + level.signedBits + sumBits + ZERO_AT_BITS,
    tree: headerTree(leaves, headerBits, leaves[leaves.length - 1]),
    quick,
    quickBits,
    levels: offsets.flatMap(({ offset }) => (offset <= 0 ? Math.abs(offset) : [])),
    jumps,
    overshoots: [
      '|(extra_q >> 2)',
      ...jumps
        .filter(({ bits }) => bits + LOOK_STEP - 1 > FINE_REACH)
        .map(({ bits }) => `(by_${bits} && near[1:0] > 2'd${FINE_REACH - bits})`),
    ],
    paddedBits: padded.bits,
    lookBits: look.bits,
    look: cutout(padded, { name: 'near', high: offsetBits, low: 2 }, look),
    atBaseBits: atBase.bits,
    fine: cutout({ ...look, name: 'look_q' }, { name: 'fine_q', high: 2, low: 0 }, atBase),
    escaped: escapedLength(code, { name: 'shown', bits: prefixBits }),
    wideOffset: signExtended('offset', level.signedBits, level.totalBits),
    wideRebase: signExtended('rebase', level.signedBits, sumBits),
    reachBits,
    raw: raw !== undefined && { reach: raw.header.bits + missBits },
  };
  return {
    ...part('fitted/kinds/samples/decoder/quick_parser', view),
    parts: [
      part('fitted/kinds/samples/decoder/parser_enables', {}),
      part('fitted/kinds/samples/decoder/quick_header', view),
    ],
  };
}
