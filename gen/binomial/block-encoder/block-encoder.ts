import { bitsToHold, span } from '../../../model/arithmetic.js';
import type { Part, Stage } from '../../design.js';
import { part, stage } from '../../part.js';
import { SKID_BUFFER } from '../../stream/stream.js';
import {
  comparators,
  nibbles,
  onesCounter,
  weightedPositions,
} from '../block-parts/block-parts.js';
import { type BlockShape, rankShift, rankWidth } from '../shape.js';
import { adderTree, runningTotals } from '../block-parts/sums.js';

/** The ranker's clocks ahead of its adder: three to count the ones, one for the weight ROM. */
const LOOKUP_CLOCKS = 4;
const DECATENATOR_CLOCKS = 2;

function runningCounter(shape: BlockShape): Part {
  const groups = nibbles(shape.n).map((nibble, index) => ({ ...nibble, index }));
  const countBits = Math.max(3, shape.onesBits);
  const counts = groups.slice(0, -1).map(({ index }) => ({ name: `nibble_${index}_q`, bits: 3 }));
  const positions = weightedPositions(shape).map(({ p }) => ({
    p,
    group: Math.floor(p / 4),
    first: p - (p % 4),
    below: p % 4,
  }));
  const context = { ...shape, ...runningTotals(counts, countBits), groups, countBits, positions };
  return part('binomial/block-encoder/running_counter', context);
}

function rankAdder(shape: BlockShape): Stage {
  const { n, mostOnes, rankBits } = shape;
  const positions = weightedPositions(shape);
  const leaves = [
    ...positions.map(({ p, bits }) => ({ name: `term_${p}_q`, bits, first: p, last: p })),
    { name: 'unfold_q', bits: rankBits, first: n, last: n },
  ];
  const levels = adderTree(leaves, (first, last, level) => ({
    name: `sum_${last}_${first}_l${level}_q`,
    bits: rankWidth(Math.min(n, last + 1), mostOnes),
  }));
  const [root] = levels[levels.length - 1];
  const context = { ...shape, positions, levels: levels.slice(0, -1), root };
  return stage('binomial/block-encoder/rank_adder', context, levels.length);
}

function decatenator(shape: BlockShape): Part {
  const { n, lengthBits } = shape;
  // A change at position p, between bits p and p - 1, leaves a number of n - p bits.
  const changes = span(1, n - 1).map((p) => ({ p, length: n - p }));
  const groupSize = Math.max(4, 2 ** Math.floor(bitsToHold(n - 1) / 2));
  const groupOf = ({ length }: { length: number }): number => Math.floor(length / groupSize);
  const groups = span(0, groupOf(changes[0]))
    .map((index) => changes.filter((change) => groupOf(change) === index))
    .map((members, index) => ({
      index,
      members,
      high: members[members.length - 1].p,
      low: members[0].p,
    }));
  return part('binomial/block-encoder/decatenator', { n, lengthBits, groups: groups.reverse() });
}

function headerRom(shape: BlockShape): Part {
  const shift = rankShift(shape);
  const entries = shape.rows.map((row) => ({
    ...row,
    prefix: row.header.value << (shape.headerBits - row.header.bits),
    length: row.header.bits + (row.payload === 'number' ? 0 : row.payloadBits),
    shift: shift.of(row),
  }));
  return part('binomial/block-encoder/header_rom', { ...shape, entries, shift });
}

/** The block encoder, followed by the parts that only it uses. */
export function blockEncoder(shape: BlockShape): [Stage, ...Part[]] {
  const adder = rankAdder(shape);
  const counted = onesCounter(shape).latency;
  const classified = counted + comparators(shape).latency;
  const rankerClocks = LOOKUP_CLOCKS + adder.latency;
  const payloadClocks = shape.has.rank ? rankerClocks : DECATENATOR_CLOCKS;
  const clocks = {
    classified,
    payloadClocks,
    beforeDecatenator: payloadClocks - DECATENATOR_CLOCKS,
    beforeHeader: classified + payloadClocks - counted - 1,
    total: classified + payloadClocks + 1,
  };
  const latency = clocks.total + SKID_BUFFER.latency;
  const context = { ...shape, clocks, latency, shift: rankShift(shape) };
  return [
    stage('binomial/block-encoder/block_encoder', context, latency),
    part('binomial/block-encoder/ranker', {
      ...shape,
      positions: weightedPositions(shape),
      latency: rankerClocks,
    }),
    runningCounter(shape),
    adder,
    decatenator(shape),
    headerRom(shape),
  ];
}
