// The decoder's stages for --delta and --signed. They work on all that one code byte completes, so
// the decoder keeps its rate with any number of lanes.
import { span } from '../../../model/arithmetic.js';
import { INNER_FIELDS } from '../../../model/delimiter/byte-table.js';
import { LOW_BITS, PIECE_BITS } from '../../../model/delimiter/mapping/mapping.js';
import type { Stage } from '../../design.js';
import { stage } from '../../part.js';
import { bits, concat, dec, downTo, fit, msb, times, widen } from '../../spell.js';
import { type PipeStage, portsOf } from '../../stream/pipeline.js';
import { type IntegerCore, outputBits } from '../core.js';
import { foundLayout } from '../decoder/value-group.js';
import { inStep } from '../in-step.js';
import { extend, type MappingWidths, mappingWidths } from './widths.js';

/** A codeword within one byte stands for a number of this width. */
const INNER_BITS = 8;
/** Holds the sum of three of those, with a sign. */
const OFFSET_BITS = 11;
/** Take the steps, add the carried offset, the loop, and add the offsets. */
const SUM_CLOCKS = 4;

interface RestoringWidths extends MappingWidths {
  perByte: number;
  /** One byte's pieces, numbers and values. */
  piecesBits: number;
  numbersBits: number;
  groupBits: number;
}

interface JoinerView extends RestoringWidths {
  inner: { name: string; range: string; unused?: string }[];
  /** The bits of the first number that must be zero, if there are any. */
  excess: string | undefined;
  numbers: string;
  /** The slots that give no number: a mark that waits, and the piece that joins one. */
  spent: string;
  resetBits: number;
}

interface Slot {
  name: string;
  bits: number;
  step: string;
  /** Whether a value before this one was lost, and whether this one is out of range. */
  lostBefore: string;
  outside: string;
  value: string;
}

interface RestorerView extends RestoringWidths {
  slots: Slot[];
  inner: { name: string; offset: string; extendedOffset: string }[];
  /** The byte's last offset, in the two stages that a reset must clear. */
  carried: { before: string; from: string; extended: string } | undefined;
  firstStep: string;
  lost: string;
  sumBits: number;
  offsetBits: number;
  flagBits: number;
  allFlagBits: number;
  flagStages: string[];
  earlierFlags: string[];
}

function innerNames({ perByte }: RestoringWidths): string[] {
  return INNER_FIELDS.slice(0, perByte - 1);
}

function pieceJoiner(widths: RestoringWidths): Stage {
  const { perByte, pieceBits, numberBits, isWide } = widths;
  const inner = innerNames(widths).map((name, index) => {
    const low = (index + 1) * pieceBits;
    const unused = pieceBits > INNER_BITS ? downTo(low + pieceBits, low + INNER_BITS) : undefined;
    return { name, range: downTo(low + INNER_BITS, low), unused };
  });
  const [first, firstBits] = isWide ? ['number', LOW_BITS + PIECE_BITS] : ['piece_q', pieceBits];
  const view: JoinerView = {
    ...widths,
    inner,
    excess: firstBits > numberBits ? downTo(firstBits, numberBits) : undefined,
    numbers: concat([
      ...inner.map(({ name }) => `${name}_q`).reverse(),
      fit(first, firstBits, numberBits),
    ]),
    spent: perByte > 1 ? widen('{paired, waiting}', 2, perByte) : 'waiting',
    resetBits: perByte + 2,
  };
  return stage('delimiter/mapping/piece_joiner', view, isWide ? 2 : 1);
}

function slotsOf(widths: RestoringWidths): Slot[] {
  const { delta, signed, valueBits, numberBits, perByte } = widths;
  const laneBits = widths.groupBits / perByte;
  return ['first', ...innerNames(widths)].map((name, index, names) => {
    const width = index === 0 ? numberBits : INNER_BITS;
    const low = index === 0 ? 0 : numberBits + (index - 1) * INNER_BITS;
    const half = widen(`s_values${downTo(low + width, low + 1)}`, width - 1, width);
    const sum = `${name}_4_q`;
    const sign = `${sum}[${msb(valueBits)}]`;
    const summed = sum + bits(valueBits);
    const spare = laneBits > valueBits ? [times(sign, laneBits - valueBits)] : [];
    return {
      name,
      bits: width,
      step: signed
        ? `${half} ^ ${times(`s_values[${low}]`, width)}`
        : `s_values${downTo(low + width, low)}`,
      lostBefore: index === 0 ? 'lost_q' : `${names[index - 1]}_lost`,
      outside: signed
        ? `${sum}${downTo(valueBits + 2, valueBits)} != ${times(sign, 2)}`
        : `${sum}[${valueBits}]`,
      value: delta ? [...spare, summed].join(', ') : extend(`${name}_q`, width, laneBits, signed),
    };
  });
}

function valueRestorer(widths: RestoringWidths): Stage {
  const { delta, signed, numberBits, perByte } = widths;
  // The first sum to leave the range does so by less than one step, which one more bit shows.
  const sumBits = numberBits + 1;
  const offsetBits = Math.min(OFFSET_BITS, sumBits);
  const asSum = (offset: string): string => extend(offset, offsetBits, sumBits, signed);
  const inner = innerNames(widths).map((name, index, names) => {
    const step = extend(name, INNER_BITS, offsetBits, signed);
    const own = `s_complete[${index + 1}] ? ${step} : ${dec(0, offsetBits)}`;
    const offset = index === 0 ? own : `${names[index - 1]}_offset + (${own})`;
    return { name, offset, extendedOffset: asSum(`${name}_3_q`) };
  });
  const last = inner.at(-1)?.name;
  const slots = slotsOf(widths);
  const clocks = delta ? SUM_CLOCKS : 1;
  const flagStages = span(1, clocks).map((clock) => `flags_${clock}_q`);
  const flagBits = 2 * perByte + 2;
  const view: RestorerView = {
    carried: undefined,
    ...widths,
    slots,
    inner,
    firstStep: extend('first', numberBits, sumBits, signed),
    lost: concat(slots.map(({ name }) => `${name}_lost`).reverse()),
    sumBits,
    offsetBits,
    flagBits,
    allFlagBits: clocks * flagBits,
    flagStages,
    earlierFlags: flagStages.slice(0, -1),
  };
  if (last)
    view.carried = { before: `${last}_1_q`, from: `${last}_2_q`, extended: asSum('carried') };
  return stage('delimiter/mapping/value_restorer', view, clocks);
}

export function restoringStages(core: IntegerCore): PipeStage[] {
  const shared = mappingWidths(core);
  const perByte = core.code.byteTable.valuesPerByte;
  const view: RestoringWidths = {
    ...shared,
    perByte,
    piecesBits: perByte * shared.pieceBits,
    numbersBits: shared.numberBits + (perByte - 1) * INNER_BITS,
    groupBits: perByte * outputBits(core),
  };
  const onGroups = (stage: Stage, takenBits: number, givenBits: number): PipeStage =>
    inStep(
      stage,
      portsOf('s_', foundLayout(takenBits, perByte)),
      portsOf('m_', foundLayout(givenBits, perByte)),
    );
  return [
    onGroups(pieceJoiner(view), view.piecesBits, view.numbersBits),
    onGroups(valueRestorer(view), view.numbersBits, view.groupBits),
  ];
}
