// The back end for sparse bits, around the frame reader: lengths, payloads and ranks.
import { bitsToHold } from '../../../../../model/arithmetic.js';
import type { FittedCode } from '../../../../../model/fitted/frame/code.js';
import type { BitsProfile } from '../../../../../model/fitted/kinds/bits/profile.js';
import { readingPlan } from '../../../../../model/fitted/kinds/bits/reading-plan.js';
import type { Stage } from '../../../../design.js';
import { stage } from '../../../../part.js';
import { unranker } from '../../../../parts/ranks/unranker.js';
import { weightRom } from '../../../../parts/ranks/weights.js';
import { downTo } from '../../../../spell.js';
import { DELAY } from '../../../../stream/stream.js';
import { limitsTail, packetLimit } from '../../../packets/packet-limit.js';
import { frameReader } from '../../../reader/frame-reader.js';
import { type WindowShape, windowShape } from '../../../reader/window.js';
import type { FittedShape } from '../../../shape.js';
import {
  codewordDecoder,
  gapBitsOf,
  marksAbove,
  numbersOf,
  type SlotShape,
  taggedKinds,
} from './codeword-decoder.js';
import { lengthFinder } from './length-finder.js';

/** With no ranks, slots still wait until a packet's limit has been held against them. */
const FEWEST_CLOCKS = 2;

/** For this many, one table takes less logic than a clock for each. */
const TABLED_POSITIONS = 5;

interface BlockReaderView extends WindowShape, SlotShape {
  n: number;
  packets: boolean;
  limitsTail: boolean;
  /** As in BackEnd. */
  tellsValid: boolean;
  ranks: boolean;
  hasSlow: boolean;
  byteCountBits: number;
  countBits: number;
  cutFields: string[];
  /** The unranker's clocks, and the bits of a value that go past it. */
  clocks: number;
  passed: { bits: number; early: string; late: string } | false;
}

/** By default it reads no pairs, and so its slots have no gap. */
export function blockReader(
  shape: FittedShape,
  code: FittedCode<BitsProfile>,
  wordBytes: number,
  { plan = readingPlan(code, shape.beatUnits, false), tellsValid = false } = {},
): Stage {
  const { n, maxRank } = code.profile;
  const { tailBits } = code;
  const { widest, prefixBits, pairs } = plan;
  const window = windowShape(code, wordBytes, widest, { prefixBits, paced: false });
  const countBits = bitsToHold(Math.max(...numbersOf(code).map(({ units }) => units)));
  const valueBits = Math.max(n, countBits);
  const slot: SlotShape = {
    codewordBits: widest,
    valueBits,
    ...marksAbove(maxRank),
    gapBits: gapBitsOf(pairs),
    tagBits: taggedKinds(code).length,
    tailBits,
  };
  const ranking = { n, mostOnes: maxRank, onesBits: slot.markBits, hasPlain: true };
  const ranks = maxRank > 0;
  const unrank = unranker(ranking, {
    folds: false,
    tabled: TABLED_POSITIONS,
    isTight: true,
    hasMarks: true,
  });
  const clocks = ranks ? unrank.latency : FEWEST_CLOCKS;
  const lowest = ranks ? n : 0;
  const range = downTo(valueBits, lowest);
  const view: BlockReaderView = {
    ...window,
    ...slot,
    n,
    packets: shape.packet !== undefined,
    limitsTail: limitsTail(shape),
    tellsValid,
    ranks,
    hasSlow: plan.slow.length > 0,
    byteCountBits: bitsToHold(wordBytes),
    countBits,
    cutFields: ['codeword', 'end', ...(tailBits > 0 ? ['tail'] : []), 'bad'],
    clocks,
    passed: valueBits > lowest && {
      bits: valueBits - lowest,
      early: `coded${range}`,
      late: `value${range}`,
    },
  };
  const [frames, decoder] = [frameReader(shape, window), codewordDecoder(code, pairs, slot)];
  return {
    ...stage(
      'fitted/kinds/bits/decoder/block_reader',
      view,
      frames.latency + decoder.latency + clocks,
    ),
    parts: [
      frames,
      lengthFinder(code, plan, window),
      decoder,
      unrank,
      weightRom(ranking, TABLED_POSITIONS, true),
      DELAY,
      ...packetLimit(shape, countBits),
    ],
  };
}
