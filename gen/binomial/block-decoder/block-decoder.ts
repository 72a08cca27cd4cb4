import { sum } from '../../../model/arithmetic.js';
import type { WeightRow } from '../../../model/binomial/table.js';
import type { Part, Stage } from '../../design.js';
import { part, stage } from '../../part.js';
import { type Decision, headerTree } from '../../parts/headers/header-tree.js';
import { onesCounter } from '../../parts/ranks/ones-counter.js';
import { unranker } from '../../parts/ranks/unranker.js';
import { bin, bits, concat, dec, fill, times, top, widen } from '../../spell.js';
import { SKID_BUFFER } from '../../stream/stream.js';
import { type BlockShape, type RankShift, rankShift } from '../shape.js';

/** Header, comparators and payload, one clock each. */
const PAYLOAD_CLOCKS = 3;

function headersVary({ rows, headerBits }: BlockShape): boolean {
  return rows.some((row) => row.header.bits !== headerBits);
}

/** An output of the header decoder. */
interface HeaderField {
  port: string;
  bits: number;
  spell: typeof dec;
  of(row: WeightRow, known: boolean): number;
}

function headerFields(shape: BlockShape): HeaderField[] {
  const { weightBits, lengthBits, headerBits } = shape;
  const shift = rankShift(shape);
  const fields: (HeaderField | false)[] = [
    { port: 'known', bits: 1, spell: bin, of: (_, known) => Number(known) },
    { port: 'weight', bits: weightBits, spell: dec, of: (row) => row.weight },
    {
      port: 'length',
      bits: lengthBits,
      spell: dec,
      of: (row) => row.header.bits + row.payloadBits,
    },
    shape.has.rank && { port: 'shift', bits: shift.bits, spell: dec, of: shift.of },
    headersVary(shape) && {
      port: 'payload_mask',
      bits: headerBits,
      spell: bin,
      of: (row) => 2 ** (headerBits - row.header.bits) - 1,
    },
  ];
  return fields.filter((field) => field !== false);
}

interface HeaderDecoderView extends BlockShape {
  shift: RankShift;
  masks: boolean;
  /** All the outputs as one signal, which takes a leaf's `row`. */
  outputs: string;
  rowBits: number;
  tree: Decision<{ row: string; meaning: string }>[];
}

function headerDecoder(shape: BlockShape): Part {
  const { rows, headerBits } = shape;
  const fields = headerFields(shape);
  const leafOf = (
    row: WeightRow,
    known: boolean,
  ): WeightRow & { row: string; meaning: string } => ({
    ...row,
    row: concat(fields.map((field) => field.spell(field.of(row, known), field.bits))),
    meaning: known ? `weight ${row.weight}, ${row.payload}` : 'no block',
  });
  const leaves = rows.map((row) => leafOf(row, true));
  const view: HeaderDecoderView = {
    ...shape,
    shift: rankShift(shape),
    masks: headersVary(shape),
    outputs: concat(fields.map(({ port }) => port)),
    rowBits: sum(fields.map((field) => field.bits)),
    tree: headerTree(leaves, headerBits, leafOf(rows[rows.length - 1], false)),
  };
  return part('binomial/block-decoder/header_decoder', view);
}

interface ConcatenatorView extends BlockShape {
  /** A header and a whole block; and with one bit on top, for the number's last. */
  fullBits: number;
  fieldBits: number;
}

function concatenator(shape: BlockShape): Part {
  const fullBits = shape.headerBits + shape.n;
  const view: ConcatenatorView = { ...shape, fullBits, fieldBits: fullBits + 1 };
  return part('binomial/block-decoder/concatenator', view);
}

interface BlockDecoderView extends BlockShape {
  latency: number;
  clocks: Record<
    'counterClocks' | 'afterWeight' | 'afterKind' | 'afterBlock' | 'afterCheck' | 'total',
    number
  >;
  headerPorts: string[];
  shift: RankShift;
  coarseShift: string;
  /** Headers differ in length, so a mask clears the header from the field that holds a rank. */
  masks: boolean;
  fieldBits: number;
  rankField: string;
  /** The payload's register, and each kind of payload for it. */
  wordBits: number;
  payloads: { when: string; word: string }[];
  rawBlock: string;
  plainFlags: string[];
  /** The last rank less this one, with a sign. */
  fromLastBits: number;
  /** A block with its error flag. */
  resultBits: number;
}

/** The field that holds a rank, with the header cleared from its top. */
function maskedField(fieldBits: number, headerBits: number): string {
  const mask = `payload_mask${fieldBits < headerBits ? top(fieldBits, headerBits) : ''}`;
  const ones = fieldBits > headerBits ? [times("1'b1", fieldBits - headerBits)] : [];
  return `(field_q & ${concat([mask, ...ones])})`;
}

/** The block decoder, followed by the parts that only it uses. */
export function blockDecoder(shape: BlockShape): [Stage, ...Part[]] {
  const { n, has, hasPlain, rankBits, headerBits, codewordBits } = shape;
  const unrank = unranker(shape);
  const counterClocks = onesCounter(shape).latency;
  // Both start at the payload: the range check and the unranker, and the check of a plain block.
  const blockClocks = has.rank ? 1 + unrank.latency : 0;
  const checkClocks = hasPlain ? counterClocks + 1 : 1;
  const afterPayload = Math.max(blockClocks, checkClocks);
  const clocks = {
    counterClocks,
    afterWeight: counterClocks + 2,
    afterKind: counterClocks + 1,
    afterBlock: afterPayload - blockClocks,
    afterCheck: afterPayload - checkClocks,
    total: PAYLOAD_CLOCKS + afterPayload,
  };
  const latency = clocks.total + SKID_BUFFER.latency;
  const shift = rankShift(shape);
  const masks = headersVary(shape);
  const fieldBits = codewordBits - shift.least - (masks ? 0 : headerBits);
  const wordBits = hasPlain ? n : rankBits;
  const view: BlockDecoderView = {
    ...shape,
    latency,
    clocks,
    headerPorts: headerFields(shape).map(({ port }) => port),
    shift,
    coarseShift: fill(`shift${top(shift.coarseBits, shift.bits)}`, shift.coarseBits, shift.bits),
    masks,
    fieldBits,
    rankField: masks ? maskedField(fieldBits, headerBits) : 'field_q',
    wordBits,
    payloads: [
      ...(has.rank
        ? [{ when: 'is_rank', word: widen(`rank${bits(rankBits)}`, rankBits, wordBits) }]
        : []),
      ...(hasPlain ? [{ when: 'is_plain', word: 'plain' }] : []),
    ],
    rawBlock: `s_codeword${top(n, codewordBits, headerBits)}`,
    plainFlags: (['number', 'raw'] as const)
      .filter((kind) => has[kind])
      .map((kind) => `is_${kind}`),
    fromLastBits: rankBits + 1,
    resultBits: n + 1,
  };
  return [
    stage('binomial/block-decoder/block_decoder', view, latency),
    headerDecoder(shape),
    concatenator(shape),
    unrank,
  ];
}
