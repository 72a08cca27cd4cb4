import { sum } from '../../../model/arithmetic.js';
import { INNER_FIELDS } from '../../../model/delimiter/byte-table.js';
import type { Stage } from '../../design.js';
import { stage } from '../../part.js';
import { concat, dec, downTo, fit } from '../../spell.js';
import { rowSignals, type Signal, signalOf } from '../decoder/table-rom.js';
import { type GroupWidths, groupWidths } from '../decoder/value-group.js';
import { type ReverseCore, type StepWidths, stepWidths } from './steps.js';

interface ReverseAssemblerView extends StepWidths, GroupWidths {
  row: Signal[];
  /** The values after the first that a byte may complete, from the earliest. */
  inner: Required<Signal>[];
  tailPositionBits: number;
  /** The fields that wait for the sum, and all of them together as they go in and come out. */
  delayed: { fields: Required<Signal>[]; bits: number; early: string; late: string };
  /** The flags that wait for it. */
  flagBits: number;
  /** A row's tail as a value, after a bit that says whether it is too large for one. */
  checkedTail: string;
  /** The group's values, which of them a row completes, and which are out of range. */
  values: string;
  completes: string;
  bad: string;
}

export function reverseAssembler(core: ReverseCore): Stage {
  const { valueBits } = core;
  const table = core.code.byteTable;
  const widths = stepWidths(core);
  const fields = table.fields
    .filter(({ name }) => ['tail', 'inner', ...INNER_FIELDS].includes(name))
    .map(signalOf);
  const ports = [...fields.map(({ port }) => port), 'cut'];
  const inner = table.innerFields.map(signalOf);
  const tailBits = table.field('tail').bits;
  const innerBits = table.field('inner').bits;
  const tooLarge = (signal: string, bits: number): string =>
    bits > valueBits ? `|${signal}${downTo(bits, valueBits)}` : "1'b0";
  const group = (
    first: string,
    later: (field: Required<Signal>, index: number) => string,
  ): string => concat([first, ...inner.map(later)].reverse());

  const view: ReverseAssemblerView = {
    ...widths,
    ...groupWidths(core),
    row: rowSignals(core),
    inner,
    tailPositionBits: table.field('tailPosition').bits,
    delayed: {
      fields,
      bits: sum(fields.map(({ bits }) => bits)) + 1,
      early: concat(ports.map((port) => `s_${port}`)),
      late: concat(ports),
    },
    flagBits: 3 * widths.sumClocks,
    checkedTail: concat([tooLarge('tail', tailBits), fit('tail', tailBits, valueBits)]),
    values: group('first_q', ({ port, bits }) => fit(`${port}_q`, bits, valueBits)),
    completes: group(
      'closes && in_word_q',
      (_, index) => `closes && inner >= ${dec(index + 1, innerBits)}`,
    ),
    bad: group('first_bad_q', ({ port, bits }) => tooLarge(`${port}_q`, bits)),
  };
  return stage(
    'delimiter/reverse/reverse_assembler',
    view,
    widths.sumClocks + 1,
    'value_assembler',
  );
}
