// The steps by which suffixes move the number of a word of an R code, and the parts that sum them.
import { bitsToHold, span } from '../../../model/arithmetic.js';
import type { ReverseCode } from '../../../model/delimiter/code.js';
import { type Suffix, suffixBits } from '../../../model/delimiter/reverse/reverse-numbering.js';
import type { Part } from '../../design.js';
import { part } from '../../part.js';
import { concat, dec } from '../../spell.js';
import { type IntegerCore, longestWord } from '../core.js';
import { stateBitsOf } from '../decoder/table-rom.js';

export type ReverseCore = IntegerCore<ReverseCode>;

/** Find the suffixes, look up their steps, and three levels of adders. */
const SUM_CLOCKS = 5;

export function describeSuffix(suffix: Suffix): string {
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
export interface StepWidths {
  valueBits: number;
  /** The length from which every word is out of range. */
  tooLong: number;
  sumBits: number;
  sumClocks: number;
  positionBits: number;
  kindBits: number;
}

export function stepWidths(core: ReverseCore): StepWidths {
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

interface StepTableView extends StepWidths {
  code: string;
  tooFar: number;
  kinds: { id: number; meaning: string; steps: { position: number; step: number }[] }[];
}

interface StepAdderView extends StepWidths {
  stateBits: number;
  /** From a state and a bit, to the next state and the suffix completed. */
  moves: { from: string; to: string }[];
  moveBits: number;
  hasSpareStates: boolean;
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
    return [{ id: kind, meaning: describeSuffix(suffix), steps }];
  });
  const stateBits = stateBitsOf(core);
  const table: StepTableView = { ...widths, code: code.name, tooFar, kinds };
  const adder: StepAdderView = {
    ...widths,
    stateBits,
    moves: moves.map(({ from, bit, next, kind }) => ({
      from: concat([dec(from, stateBits), `1'b${bit}`]),
      to: concat([dec(next, stateBits), dec(kind, widths.kindBits)]),
    })),
    moveBits: stateBits + widths.kindBits,
    hasSpareStates: moves.length < 2 * 2 ** stateBits,
  };
  return [part('delimiter/reverse/step_table', table), part('delimiter/reverse/step_adder', adder)];
}
