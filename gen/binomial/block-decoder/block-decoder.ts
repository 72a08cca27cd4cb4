import type { Part, Stage } from '../../design.js';
import { part, stage } from '../../part.js';
import { SKID_BUFFER } from '../../stream/stream.js';
import { onesCounter, weightedPositions } from '../block-parts/block-parts.js';
import { headerTree } from '../block-parts/header-tree.js';
import { type BlockShape, rankShift, rankWidth } from '../shape.js';

/** Header, comparators and payload, one clock each. */
const PAYLOAD_CLOCKS = 3;

function headerDecoder(shape: BlockShape): Part {
  const { headerBits } = shape;
  const shift = rankShift(shape);
  const entries = shape.rows.map((row) => ({
    ...row,
    known: 1,
    meaning: `weight ${row.weight}, ${row.payload}`,
    length: row.header.bits + row.payloadBits,
    shift: shift.of(row),
    payloadMask: 2 ** (headerBits - row.header.bits) - 1,
  }));
  const unknown = { ...entries[entries.length - 1], known: 0, meaning: 'no block' };
  const tree = headerBits > 0 ? headerTree(entries, headerBits, unknown) : { leaf: entries[0] };
  return part('binomial/block-decoder/header_decoder', {
    ...shape,
    tree,
    shift,
    masks: headersVary(shape),
  });
}

function headersVary({ rows, headerBits }: BlockShape): boolean {
  return rows.some((row) => row.header.bits !== headerBits);
}

function unranker(shape: BlockShape): Stage {
  const { n, hasPlain, mostOnes } = shape;
  // What is left of the word after deciding position p: all its lower bits, or just the remainder.
  const restBits = (p: number): number => (hasPlain ? p : rankWidth(p, mostOnes));
  const positions = weightedPositions(shape);
  const stages = positions.toReversed().map(({ p, bits }) => ({
    p,
    bits,
    restBits: restBits(p),
    keptBits: Math.min(bits, restBits(p)),
  }));
  return stage(
    'binomial/block-decoder/unranker',
    { ...shape, positions, stages, wordBits: restBits(n) },
    n - 1,
  );
}

/** The block decoder, followed by the parts that only it uses. */
export function blockDecoder(shape: BlockShape): [Stage, ...Part[]] {
  const { n, has, hasPlain, rankBits } = shape;
  const unrank = unranker(shape);
  const counterClocks = onesCounter(shape).latency;
  // Both start at the payload: the range check and the unranker, and the check of a plain block.
  const blockClocks = has.rank ? 1 + unrank.latency : 0;
  const checkClocks = hasPlain ? counterClocks + 1 : 1;
  const afterPayload = Math.max(blockClocks, checkClocks);
  const clocks = {
    counterClocks,
    afterBlock: afterPayload - blockClocks,
    afterCheck: afterPayload - checkClocks,
    total: PAYLOAD_CLOCKS + afterPayload,
  };
  const latency = clocks.total + SKID_BUFFER.latency;
  const shift = rankShift(shape);
  const context = {
    ...shape,
    clocks,
    latency,
    shift,
    masks: headersVary(shape),
    wordBits: hasPlain ? n : rankBits,
    fieldBits: shape.codewordBits - shift.least - (headersVary(shape) ? 0 : shape.headerBits),
  };
  return [
    stage('binomial/block-decoder/block_decoder', context, latency),
    headerDecoder(shape),
    part('binomial/block-decoder/concatenator', shape),
    unrank,
  ];
}
