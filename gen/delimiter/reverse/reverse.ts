// The parts that only the cores of R codes have.
import { bitsToHold, lowMask, span, sum } from '../../../model/arithmetic.js';
import { INNER_FIELDS } from '../../../model/delimiter/byte-table.js';
import type { ReverseCode } from '../../../model/delimiter/code.js';
import { type Suffix, suffixBits } from '../../../model/delimiter/reverse/reverse-numbering.js';
import type { Part, Stage } from '../../design.js';
import { type IntegerCore, longestWord } from '../core.js';
import { rowSignals, signalOf, stateBitsOf } from '../decoder/table-rom.js';

type ReverseCore = IntegerCore<ReverseCode>;

/** Find the suffixes, look up their steps, and three levels of adders. */
const SUM_CLOCKS = 5;

function describe(suffix: Suffix): string {
  return suffix === 'one more' ? 'one more 1 on a long run' : `the suffix ${suffixBits(suffix)}`;
}

/** The automaton's transitions in a row, those that complete a suffix numbered from 1. */
function movesOf({
  automaton,
}: ReverseCode): { from: number; bit: number; next: number; kind: number; suffix?: Suffix }[] {
  let kinds = 0;
  return automaton.transitions.flatMap((pair, from) =>
    pair.map(({ action: { appends: suffix }, next }, bit) => {
      return { from, bit, next, suffix, kind: suffix === undefined ? 0 : ++kinds };
    }),
  );
}

/** The widths that the assembler, the step adder and the step table agree on. */
function stepWidths(core: ReverseCore): Record<string, number> {
  const { code, valueBits } = core;
  const tooLong = longestWord(core) + 1;
  const tailPositions = code.byteTable.rows.map(({ tailPosition }) => tailPosition);
  const lastByteStart = Math.max(tooLong + 7, ...tailPositions);
  return {
    valueBits,
    tooLong,
    sumBits: valueBits + 1,
    sumClocks: SUM_CLOCKS,
    positionBits: bitsToHold(lastByteStart + 7),
    kindBits: bitsToHold(Math.max(...movesOf(code).map(({ kind }) => kind))),
  };
}

export function stepParts(core: ReverseCore): Part[] {
  const { code, valueBits } = core;
  const widths = stepWidths(core);
  const moves = movesOf(code);
  const tooFar = 2 ** valueBits;
  const kinds = moves.flatMap(({ suffix, bit, kind }) => {
    if (suffix === undefined) return [];
    // A 1 that completes a suffix is part of it; a 0 belongs to whatever comes next.
    const steps = span(1, longestWord(core))
      .map((length) => ({ position: length - bit, step: code.step(suffix, length) }))
      .filter(({ step }) => step < tooFar);
    return [{ id: kind, meaning: describe(suffix), steps }];
  });
  const stateBits = stateBitsOf(core);
  return [
    {
      module: 'step_table',
      template: 'delimiter/reverse/step_table',
      context: { ...widths, code: code.name, tooFar, kinds },
    },
    {
      module: 'step_adder',
      template: 'delimiter/reverse/step_adder',
      context: { ...widths, stateBits, moves, hasSpareStates: moves.length < 2 * 2 ** stateBits },
    },
  ];
}

export function reverseAssembler(core: ReverseCore): Stage {
  const table = core.code.byteTable;
  const delayed = table.fields.filter(({ name }) =>
    ['tail', 'inner', ...INNER_FIELDS].includes(name),
  );
  const context = {
    ...stepWidths(core),
    row: rowSignals(core),
    perByte: table.valuesPerByte,
    inner: table.innerFields.map(signalOf),
    innerBits: table.field('inner').bits,
    tailBits: table.field('tail').bits,
    tailPositionBits: table.field('tailPosition').bits,
    delayed: delayed.map(signalOf),
    delayedBits: sum(delayed.map(({ bits }) => bits)) + 1,
  };
  const template = 'delimiter/reverse/reverse_assembler';
  return { module: 'value_assembler', template, context, latency: SUM_CLOCKS + 1 };
}

export function suffixPeeler(core: ReverseCore): Stage {
  const { code, valueBits } = core;
  const wordBits = longestWord(core);
  const shortestBits = code.delimiters.shortest + 1;
  /** A run of `count` ones that ends with the word's `length`-th bit. */
  const ones = (count: number, length: number): bigint =>
    lowMask(count) << BigInt(wordBits - length);

  const stages = span(shortestBits + 1, wordBits)
    .reverse()
    .map((length) => {
      const { first, branches, delimiter } = code.levels[length];
      const ways = branches.map(({ suffix, first, step }) => ({
        first,
        step,
        ones: ones(suffix === 'one more' ? 1 : suffix, length),
        meaning: describe(suffix),
      }));
      if (delimiter !== undefined) {
        const meaning = 'a bare delimiter';
        ways.push({ first: delimiter, step: delimiter, ones: ones(length - 1, length), meaning });
      }
      const isFirst = length === wordBits;
      return {
        length,
        first,
        number: isFirst ? 'value' : `stem_${length + 1}_q`,
        numberBits: isFirst ? valueBits : bitsToHold(code.levels[length + 1].first - 1),
        stemBits: bitsToHold(first - 1),
        branches: ways.filter((way) => way.first < 2 ** valueBits).reverse(),
      };
    });
  const context = {
    code: code.name,
    valueBits,
    wordBits,
    lengthBits: bitsToHold(wordBits),
    shortestBits,
    opening: ones(shortestBits - 1, shortestBits),
    stages,
    clocks: stages.length,
  };
  const template = 'delimiter/reverse/suffix_peeler';
  return { module: 'suffix_peeler', template, context, latency: stages.length };
}
