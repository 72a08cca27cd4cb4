// The parts that only the cores of D codes have.
import { bitsToHold, span } from '../../../model/arithmetic.js';
import type { DirectCode } from '../../../model/delimiter/code.js';
import type { Part, Stage } from '../../design.js';
import { type IntegerCore, longestWord } from '../core.js';
import { rowSignals, signalOf } from '../decoder/table-rom.js';

type DirectCore = IntegerCore<DirectCode>;

/** The bits of a value that one stage of the stretcher takes. */
const STRIDE = 4;

/** The longer delimiters that fit in a value, between its leading 1 and a final 0. */
function ownEndings({ code, valueBits }: DirectCore): number[] {
  return code.delimiters.lengths.slice(1).filter((run) => run + 2 <= valueBits);
}

export function ownDelimiter(core: DirectCore): Part {
  const { code, valueBits } = core;
  const endings = ownEndings(core).map((run) => ({
    run,
    pattern: 2 ** (run + 1) - 2,
    aboveBits: valueBits - run - 1,
  }));
  const context = { code: code.name, valueBits, endings };
  return { module: 'own_delimiter', template: 'delimiter/direct/own_delimiter', context };
}

export function directAssembler(core: DirectCore): Stage {
  const { valueBits } = core;
  const table = core.code.byteTable;
  const spillBits = Math.max(...table.rows.map(({ headLength }) => headLength));
  const hasOwnEndings = ownEndings(core).length > 0;
  const context = {
    valueBits,
    row: rowSignals(core),
    perByte: table.valuesPerByte,
    inner: table.innerFields.map(signalOf),
    headBits: table.field('head').bits,
    tailBits: table.field('tail').bits,
    spillBits,
    shiftedBits: valueBits + spillBits,
    hasOwnEndings,
    hasIdleFlag: !hasOwnEndings && table.field('shortest').bits > 0,
  };
  return {
    module: 'value_assembler',
    template: 'delimiter/direct/direct_assembler',
    context,
    latency: 1,
  };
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
  const context = {
    code: code.name,
    valueBits,
    clocks,
    stages,
    stride: STRIDE,
    bodyBits: stages * STRIDE,
    wordBits,
    lengthBits: bitsToHold(wordBits),
    jumps,
    extraBits: bitsToHold(Math.max(1, ...jumps.map(({ extra }) => extra))),
    hasOwnEndings: ownEndings(core).length > 0,
    ending: 2 ** (delimiters.shortest + 1) - 2,
    endingBits: delimiters.shortest + 2,
  };
  return {
    module: 'run_stretcher',
    template: 'delimiter/direct/run_stretcher',
    context,
    latency: clocks,
  };
}
