import { bitsToHold, span } from '../../../model/arithmetic.js';
import type { PayloadKind } from '../../../model/binomial/table.js';
import type { Part, Stage } from '../../design.js';
import { part, stage } from '../../part.js';
import { onesCounter } from '../../parts/ranks/ones-counter.js';
import { bin, concat, dec, fill, top, widen } from '../../spell.js';
import { SKID_BUFFER } from '../../stream/stream.js';
import { comparators } from '../block-parts/block-parts.js';
import { type BlockShape, type RankShift, rankShift } from '../shape.js';
import { ranker } from './ranker.js';

const DECATENATOR_CLOCKS = 2;

interface DecatenatorView {
  n: number;
  lengthBits: number;
  /** The positions from `high` to `low`, and the number's length if it ends among them. */
  groups: { index: number; high: number; low: number; length: string }[];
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
      length: members
        .map(
          ({ p, length }, at) =>
            (at < members.length - 1 ? `differs[${p}] ? ` : '') + dec(length, lengthBits),
        )
        .join(' : '),
      high: members[members.length - 1].p,
      low: members[0].p,
    }));
  const view: DecatenatorView = { n, lengthBits, groups: groups.reverse() };
  return part('binomial/block-encoder/decatenator', view);
}

interface HeaderRomView extends BlockShape {
  shift: RankShift;
  /** All the outputs as one signal, which takes an entry's `row`. */
  outputs: string;
  entries: { weight: number; payload: PayloadKind; row: string }[];
}

/** The header ROM's outputs, or a row's values for them, without those that this code lacks. */
function headerFields(
  { headerBits, has }: BlockShape,
  header: string,
  length: string,
  shift: string,
): string[] {
  return [...(headerBits > 0 ? [header] : []), length, ...(has.rank ? [shift] : [])];
}

function headerRom(shape: BlockShape): Part {
  const { headerBits, lengthBits } = shape;
  const shift = rankShift(shape);
  const entries = shape.rows.map((row) => {
    const { weight, header, payload, payloadBits } = row;
    const fields = headerFields(
      shape,
      bin(header.value << (headerBits - header.bits), headerBits),
      dec(header.bits + (payload === 'number' ? 0 : payloadBits), lengthBits),
      dec(shift.of(row), shift.bits),
    );
    return { weight, payload, row: concat(fields) };
  });
  const outputs = concat(headerFields(shape, 'header', 'length', 'shift'));
  const view: HeaderRomView = { ...shape, shift, outputs, entries };
  return part('binomial/block-encoder/header_rom', view);
}

interface BlockEncoderView extends BlockShape {
  latency: number;
  clocks: Record<
    'classified' | 'payloadClocks' | 'beforeDecatenator' | 'beforeHeader' | 'total',
    number
  >;
  shift: RankShift;
  headerPorts: string[];
  blockAndCutBits: number;
  /** For a fixed weight, the test that a block has another. */
  wrongWeight: string;
  /** Each kind of payload as wide as a codeword, a rank being still at its lowest place. */
  placed: Record<'rank' | 'plain', string>;
  /** The header and the payload as one codeword. */
  joined: string;
  /** A codeword with its length and error flag. */
  resultBits: number;
}

function codewordPieces(
  shape: BlockShape,
  shift: RankShift,
): Pick<BlockEncoderView, 'placed' | 'joined'> {
  const { n, has, headerBits, rankBits, codewordBits } = shape;
  const plainBits = has.raw ? n : n - 1;
  const afterHeader = widen(`plain${top(plainBits, n)}`, plainBits, plainBits + headerBits);
  const lowestRank = fill('rank', rankBits, rankBits + shift.least);
  const payload = has.rank
    ? `(payload_q << ${fill('shift_q', shift.coarseBits, shift.bits)})`
    : 'payload_q';
  return {
    placed: {
      rank: widen(lowestRank, rankBits + shift.least, codewordBits),
      plain: shape.hasPlain
        ? fill(afterHeader, plainBits + headerBits, codewordBits)
        : dec(0, codewordBits),
    },
    joined: headerBits > 0 ? `${fill('header_q', headerBits, codewordBits)} | ${payload}` : payload,
  };
}

/** The block encoder, followed by the parts that only it uses. */
export function blockEncoder(shape: BlockShape): [Stage, ...Part[]] {
  const [rank, ...rankParts] = ranker(shape);
  const counted = onesCounter(shape).latency;
  const classified = counted + comparators(shape).latency;
  const payloadClocks = shape.has.rank ? rank.latency : DECATENATOR_CLOCKS;
  const clocks = {
    classified,
    payloadClocks,
    beforeDecatenator: payloadClocks - DECATENATOR_CLOCKS,
    beforeHeader: classified + payloadClocks - counted - 1,
    total: classified + payloadClocks + 1,
  };
  const latency = clocks.total + SKID_BUFFER.latency;
  const shift = rankShift(shape);
  const view: BlockEncoderView = {
    ...shape,
    ...codewordPieces(shape, shift),
    latency,
    clocks,
    shift,
    headerPorts: headerFields(shape, 'header', 'length', 'shift'),
    blockAndCutBits: shape.n + 1,
    wrongWeight: `header_weight != ${dec(shape.fixedWeight || 0, shape.weightBits)}`,
    resultBits: shape.codewordBits + shape.lengthBits + 1,
  };
  return [
    stage('binomial/block-encoder/block_encoder', view, latency),
    rank,
    ...rankParts,
    ...(shape.has.number ? [decatenator(shape)] : []),
    headerRom(shape),
  ];
}
