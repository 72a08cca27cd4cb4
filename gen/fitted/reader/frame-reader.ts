// The front end of every version-2 decoder: the window, the lead, the ending, padding and packets.
import { bitsToHold, span } from '../../../model/arithmetic.js';
import { type FittedCode, LEAD, SEAL } from '../../../model/fitted/frame/code.js';
import { type Header, prefixTable } from '../../../model/bits/prefix-code.js';
import type { Part, Stage } from '../../design.js';
import { part, stage } from '../../part.js';
import { top } from '../../spell.js';
import type { FittedShape } from '../shape.js';
import { packetGate } from '../packets/packet-gate.js';
import {
  bitWindow,
  byteRanges,
  endReach,
  FILLING_BITS,
  steeringOf,
  STOPPING_CLOCKS,
  type WindowShape,
} from './window.js';

/** A header, and the bits of the ending that are held against it. */
type Match = Header & { field: string };

interface EndingView extends WindowShape {
  lead: Header;
  seal: Header;
  header: Match;
  /** The first prefix that starts no header, where the code is incomplete. */
  unknown: Match | false;
  tailField: string | false;
  sealField: string;
  /** By the end codeword's offset. */
  rows: { filling: number; spare: number }[];
}

function endingChecker(code: FittedCode, window: WindowShape): Part {
  const { end, endingBits, wordBits, wordBytes, words } = window;
  const match = (header: Header): Match => ({
    ...header,
    field: `ending${top(header.bits, endingBits)}`,
  });
  const { symbols, prefixBits } = prefixTable(code.symbols);
  const firstUnknown = symbols.indexOf(undefined);
  const rows = span(0, wordBits - 1).map((offset) => {
    const lastBit = offset + endReach(window);
    return {
      filling: 2 ** FILLING_BITS - 2 ** (lastBit % 8),
      spare: words * wordBytes - 1 - Math.floor(lastBit / 8),
    };
  });
  const view: EndingView = {
    ...window,
    lead: LEAD,
    seal: SEAL,
    header: match(end.header),
    unknown: firstUnknown >= 0 && match({ value: firstUnknown, bits: prefixBits }),
    tailField: code.tailBits > 0 && top(code.tailBits, endingBits, end.header.bits),
    sealField: top(SEAL.bits, endingBits, end.header.bits + code.tailBits),
    rows,
  };
  return part('fitted/reader/ending_checker', view);
}

interface FrameGateView extends WindowShape {
  bytes: string[];
  fillBits: number;
  historyBits: number;
  patience: number;
  waitBits: number;
}

/** The clocks for which a frame that has ended waits for tlast, so that junk after it can flag it. A power of two. */
export const TLAST_PATIENCE = 128;

export function frameGate(window: WindowShape, patience = TLAST_PATIENCE): Stage {
  const { wordBytes, words, spareBytes } = window;
  const view: FrameGateView = {
    ...window,
    bytes: byteRanges(window),
    fillBits: words - 1,
    historyBits: spareBytes + wordBytes,
    patience,
    waitBits: bitsToHold(patience),
  };
  return stage('fitted/reader/frame_gate', view, window.start.skip + STOPPING_CLOCKS);
}

interface FrameReaderView extends WindowShape {
  window: WindowShape;
  steering: string[];
  packets: boolean;
  byteCountBits: number;
  leadBits: number;
  endHeaderBits: number;
  tailBits: number;
}

export function frameReader(shape: FittedShape, window: WindowShape): Stage {
  const { code, packet } = shape;
  const gate = packet === undefined ? frameGate(window) : packetGate(shape, window);
  const view: FrameReaderView = {
    ...window,
    window,
    steering: steeringOf(window),
    packets: packet !== undefined,
    byteCountBits: bitsToHold(window.wordBytes),
    leadBits: LEAD.bits,
    endHeaderBits: window.end.header.bits,
    tailBits: code.tailBits,
  };
  return {
    ...stage('fitted/reader/frame_reader', view, gate.latency),
    parts: [gate, bitWindow(window), endingChecker(code, window)],
  };
}
