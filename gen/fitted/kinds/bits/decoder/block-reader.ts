// The back end for sparse bits, around the frame reader: lengths, payloads and ranks.
import { bitsToHold } from '../../../../../model/arithmetic.js';
import {
  codewordBits,
  type FittedCode,
  symbolsOf,
} from '../../../../../model/fitted/frame/code.js';
import type { BitsProfile } from '../../../../../model/fitted/kinds/bits/profile.js';
import type { Part, Stage } from '../../../../design.js';
import { stage } from '../../../../part.js';
import { lengthTable } from '../../../../parts/headers/length-table.js';
import { unranker } from '../../../../parts/ranks/unranker.js';
import { weightRom } from '../../../../parts/ranks/weights.js';
import { downTo } from '../../../../spell.js';
import { DELAY } from '../../../../stream/stream.js';
import { limitsTail, packetLimit } from '../../../packets/packet-limit.js';
import { frameReader } from '../../../reader/frame-reader.js';
import { type WindowShape, windowShape } from '../../../reader/window.js';
import type { FittedShape } from '../../../shape.js';
import { codewordDecoder, type SlotShape, symbolName } from './codeword-decoder.js';

/** With no ranks, slots still wait until a packet's limit has been held against them. */
const FEWEST_CLOCKS = 2;

/** For this many, one table takes less logic than a clock for each. */
const TABLED_POSITIONS = 5;

interface BlockReaderView extends WindowShape, SlotShape {
  n: number;
  packets: boolean;
  limitsTail: boolean;
  ranks: boolean;
  byteCountBits: number;
  countBits: number;
  cutFields: string[];
  /** The unranker's clocks, and the bits of a value that go past it. */
  clocks: number;
  passed: { bits: number; early: string; late: string } | false;
}

function lengths(code: FittedCode, window: WindowShape): Part {
  const rows = code.symbols.map((symbol) => ({
    header: symbol.header,
    length: symbol.kind === 'end' ? 0 : codewordBits(symbol),
    meaning: symbolName(symbol),
  }));
  const zeroLength = 'The end counts as 0 bits, which stops the window there.';
  return lengthTable({ ...window, rows, zeroLength });
}

export function blockReader(
  shape: FittedShape,
  code: FittedCode<BitsProfile>,
  wordBytes: number,
): Stage {
  const { n, maxRank } = code.profile;
  const { tailBits } = code;
  const [end] = symbolsOf(code, 'end');
  const widest = Math.max(...code.symbols.filter((symbol) => symbol !== end).map(codewordBits));
  const window = windowShape(code, wordBytes, widest);
  const countBits = bitsToHold(code.fullRun);
  const valueBits = Math.max(n, countBits);
  const slot = { codewordBits: widest, valueBits, onesBits: bitsToHold(maxRank), tailBits };
  const ranking = { n, mostOnes: maxRank, onesBits: slot.onesBits, hasPlain: true };
  const ranks = maxRank > 0;
  const unrank = unranker(ranking, { folds: false, tabled: TABLED_POSITIONS });
  const clocks = ranks ? unrank.latency : FEWEST_CLOCKS;
  const lowest = ranks ? n : 0;
  const range = downTo(valueBits, lowest);
  const view: BlockReaderView = {
    ...window,
    ...slot,
    n,
    packets: shape.packet !== undefined,
    limitsTail: limitsTail(shape),
    ranks,
    byteCountBits: bitsToHold(wordBytes),
    countBits,
    cutFields: ['codeword', 'valid', 'end', ...(tailBits > 0 ? ['tail'] : []), 'bad'],
    clocks,
    passed: valueBits > lowest && {
      bits: valueBits - lowest,
      early: `coded${range}`,
      late: `value${range}`,
    },
  };
  const [frames, decoder] = [frameReader(shape, window), codewordDecoder(code, slot)];
  return {
    ...stage(
      'fitted/kinds/bits/decoder/block_reader',
      view,
      frames.latency + decoder.latency + clocks,
    ),
    parts: [
      frames,
      lengths(code, window),
      decoder,
      unrank,
      weightRom(ranking, TABLED_POSITIONS),
      DELAY,
      ...packetLimit(shape, countBits),
    ],
  };
}
