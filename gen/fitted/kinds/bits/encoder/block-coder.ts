import { bitsToHold } from '../../../../../model/arithmetic.js';
import {
  codewordBits,
  type FittedCode,
  symbolsOf,
} from '../../../../../model/fitted/frame/code.js';
import type { BitsProfile } from '../../../../../model/fitted/kinds/bits/profile.js';
import type { Stage } from '../../../../design.js';
import { stage } from '../../../../part.js';
import { onesCounter } from '../../../../parts/ranks/ones-counter.js';
import { rankWidth } from '../../../../parts/ranks/weights.js';
import { DELAY } from '../../../../stream/stream.js';
import { type Chunk, chunkOf } from '../../../writer/joiner.js';
import { pairRanker } from './pair-ranker.js';

interface BlockCoderView {
  n: number;
  maxRank: number;
  weightBits: number;
  rankBits: number;
  hasRaw: boolean;
  chunk: Chunk;
  /** By weight, from 0; the last stands for all the rest. */
  rows: { header: bigint; length: number; isRaw: boolean; meaning: string }[];
  latency: number;
  /** The clocks that the block waits for the ranker, and that its weight waits for the ROM. */
  waits: { ranker: number; weight: number };
}

/** Ports: clk, advance, block, codeword and length. It takes at least `leastClocks`. */
export function blockCoder(
  code: FittedCode<BitsProfile>,
  leastClocks: number,
): { stage: Stage; chunk: Chunk } {
  const { n, maxRank } = code.profile;
  const hasRaw = maxRank < n;
  const symbols = [...symbolsOf(code, 'weight'), ...(hasRaw ? symbolsOf(code, 'raw') : [])];
  const rows = symbols.map((symbol) => ({
    header: BigInt(symbol.header.value) << BigInt(symbol.payloadBits),
    length: codewordBits(symbol),
    isRaw: symbol.kind === 'raw',
    meaning: symbol.kind === 'raw' ? 'raw' : 'ranked',
  }));
  const chunk = chunkOf(rows.map(({ length }) => length));
  const weightBits = bitsToHold(n);
  const counter = onesCounter({ n, weightBits });
  const rankers = maxRank > 0 ? [pairRanker(code.profile, leastClocks)] : [];
  const rankClocks = rankers.at(0)?.latency ?? 0;
  const latency = Math.max(leastClocks, rankClocks, counter.latency + 1);
  const view: BlockCoderView = {
    n,
    maxRank,
    weightBits,
    rankBits: rankWidth(n, maxRank),
    hasRaw,
    chunk,
    rows: [{ header: 0n, length: 0, isRaw: false, meaning: 'part of a run' }, ...rows],
    latency,
    waits: { ranker: latency - rankClocks, weight: latency - counter.latency - 1 },
  };
  const parts = [DELAY, counter, ...rankers];
  return {
    stage: { ...stage('fitted/kinds/bits/encoder/block_coder', view, latency), parts },
    chunk,
  };
}
