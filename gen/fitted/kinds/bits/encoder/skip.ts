// The front end of the skip architecture: one coder takes those blocks of a word that hold a one.
import { span } from '../../../../../model/arithmetic.js';
import type { FittedCode } from '../../../../../model/fitted/frame/code.js';
import type { BitsProfile } from '../../../../../model/fitted/kinds/bits/profile.js';
import type { Stage } from '../../../../design.js';
import { stage } from '../../../../part.js';
import { encodingMasks } from '../../../../stream/stream.js';
import { wordShape, type WordShape } from '../../../../stream/words.js';
import {
  type FrontEnd,
  leastClocks,
  type RunFeed,
  slotPorts,
  type SlotPorts,
} from '../../../writer/front-end.js';
import { blockCoder } from './block-coder.js';
import { type BlockField, blockFields } from './block-fields.js';

interface SkipperView {
  word: WordShape;
  n: number;
  blocks: BlockField[];
  /** The places where a slot can lie: each block, and one past them for the frame's end. */
  places: number;
  placeBits: number;
  blockPlaceBits: number;
  /** For each bit of a place's number, the places that have it set. */
  placeMasks: bigint[];
  tailBits: number;
}

/** The latency is that of the slot; its gap comes one clock later. */
export function skipper(n: number, blocks: number, tailBits: number): Stage {
  const blockPlaceBits = Math.log2(blocks);
  const view: SkipperView = {
    word: wordShape((blocks * n) / 8),
    n,
    blocks: blockFields(n / 8, blocks),
    places: blocks + 1,
    placeBits: blockPlaceBits + 1,
    blockPlaceBits,
    placeMasks: encodingMasks(span(0, blocks)),
    tailBits,
  };
  return stage('fitted/kinds/bits/encoder/skipper', view, 2);
}

interface SkipView {
  word: WordShape;
  ports: SlotPorts;
  n: number;
}

export function skipFrontEnd(code: FittedCode<BitsProfile>, blocks: number): FrontEnd {
  const { n } = code.profile;
  const alignedBits = Math.log2(blocks);
  const runs: RunFeed = {
    clocks: 1,
    addedBits: alignedBits + 1,
    mostOver: blocks - 1,
    alignedBits,
    place: 'joined',
  };
  const coder = blockCoder(code, leastClocks(runs));
  const slots = { lanes: 1, lengths: coder.chunk.lengths ?? [], clocks: coder.stage.latency, runs };
  const ports = slotPorts(code, slots);
  const skip = skipper(n, blocks, ports.tailBits);
  const view: SkipView = { word: wordShape(blocks * code.unitBytes), ports, n };
  const front = stage('fitted/kinds/bits/encoder/skip', view, skip.latency, 'front_end');
  return { stage: { ...front, parts: [skip, coder.stage] }, slots };
}
