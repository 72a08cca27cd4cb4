// The parts that only the cores of D codes have.
import { bitsToHold, span } from '../../../model/arithmetic.js';
import type { DirectCode } from '../../../model/delimiter/code.js';
import type { Part, Stage } from '../../design.js';
import { part, stage } from '../../part.js';
import { concat, dec, widen } from '../../spell.js';
import { type IntegerCore, longestWord } from '../core.js';
import { rowSignals, type Signal, signalOf } from '../decoder/table-rom.js';
import { type GroupWidths, groupWidths } from '../decoder/value-group.js';

type DirectCore = IntegerCore<DirectCode>;

/** The bits of a value that one stage of the stretcher takes. */
const STRIDE = 4;

/** The longer delimiters that fit in a value, between its leading 1 and a final 0. */
function ownEndings({ code, valueBits }: DirectCore): number[] {
  return code.delimiters.lengths.slice(1).filter((run) => run + 2 <= valueBits);
}

interface OwnDelimiterView {
  code: string;
  valueBits: number;
  /** `pattern` is the run and its 0, in `bits` bits; `aboveBits` of a value lie above it. */
  endings: { run: number; pattern: number; bits: number; aboveBits: number }[];
}

export function ownDelimiter(core: DirectCore): Part {
  const { code, valueBits } = core;
  const endings = ownEndings(core).map((run) => ({
    run,
    pattern: 2 ** (run + 1) - 2,
    bits: run + 1,
    aboveBits: valueBits - run - 1,
  }));
  const view: OwnDelimiterView = { code: code.name, valueBits, endings };
  return part('delimiter/direct/own_delimiter', view);
}

interface DirectAssemblerView extends GroupWidths {
  row: Signal[];
  /** The values after the first that a byte may complete, from the earliest. */
  inner: Required<Signal>[];
  tailBits: number;
  spillBits: number;
  shiftedBits: number;
  /** The open value and a row's head, both `shiftedBits` wide. */
  wide: Record<'open' | 'head', string>;
  /** The group's values, and which of them a row completes. */
  values: string;
  completes: string;
  hasOwnEndings: boolean;
  /** The row has the flag `shortest`, and nothing needs it. */
  hasIdleFlag: boolean;
}

export function directAssembler(core: DirectCore): Stage {
  const { valueBits } = core;
  const table = core.code.byteTable;
  const spillBits = Math.max(...table.rows.map(({ headLength }) => headLength));
  const shiftedBits = valueBits + spillBits;
  const hasOwnEndings = ownEndings(core).length > 0;
  const inner = table.innerFields.map(signalOf);
  const latestFirst = inner.toReversed();
  const view: DirectAssemblerView = {
    ...groupWidths(core),
    row: rowSignals(core),
    inner,
    tailBits: table.field('tail').bits,
    spillBits,
    shiftedBits,
    wide: {
      open: widen('open_q', valueBits, shiftedBits),
      head: widen('s_head', table.field('head').bits, shiftedBits),
    },
    values: concat([
      ...latestFirst.map(({ port, bits }) => widen(`${port}_q`, bits, valueBits)),
      'first_q',
    ]),
    completes: concat([...latestFirst.map(({ port }) => `|s_${port}`), 'closes']),
    hasOwnEndings,
    hasIdleFlag: !hasOwnEndings && table.field('shortest').bits > 0,
  };
  return stage('delimiter/direct/direct_assembler', view, 1, 'value_assembler');
}

interface RunStretcherView {
  code: string;
  valueBits: number;
  clocks: number;
  stages: number;
  stride: number;
  bodyBits: number;
  wordBits: number;
  lengthBits: number;
  /** The `depth`-th 1 of a run brings `extra` more. */
  jumps: { depth: number; extra: number }[];
  extraBits: number;
  /** The extras of all the body's bits. */
  extrasBits: number;
  hasOwnEndings: boolean;
  /** The shortest delimiter with a 0 on each side. */
  ending: number;
  endingBits: number;
  /** What an ending adds to the length: the value's own, a delimiter after a 0, and a bare one. */
  adds: Record<'own' | 'parted' | 'bare', string>;
}

export function runStretcher(core: DirectCore): Stage {
  const { code, valueBits } = core;
  const { stretched, delimiters } = code;
  const jumps = span(1, valueBits - 1)
    .map((depth) => ({ depth, extra: stretched[depth] - stretched[depth - 1] - 1 }))
    .filter(({ extra }) => extra > 0);
  const stages = Math.ceil((valueBits - 1) / STRIDE);
  const wordBits = longestWord(core);
  // Two stages prepare, and three close the word and align it.
  const clocks = stages + 5;
  const lengthBits = bitsToHold(wordBits);
  const extraBits = bitsToHold(Math.max(1, ...jumps.map(({ extra }) => extra)));
  const endingBits = delimiters.shortest + 2;
  const view: RunStretcherView = {
    code: code.name,
    valueBits,
    clocks,
    stages,
    stride: STRIDE,
    bodyBits: stages * STRIDE,
    wordBits,
    lengthBits,
    jumps,
    extraBits,
    extrasBits: stages * STRIDE * extraBits,
    hasOwnEndings: ownEndings(core).length > 0,
    ending: 2 ** (delimiters.shortest + 1) - 2,
    endingBits,
    adds: {
      own: dec(0, lengthBits),
      parted: dec(endingBits, lengthBits),
      bare: dec(endingBits - 1, lengthBits),
    },
  };
  return stage('delimiter/direct/run_stretcher', view, clocks);
}
