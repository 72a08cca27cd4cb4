// The byte table as a ROM, and the walker that addresses it.
import type { Field } from '../../../model/delimiter/byte-table.js';
import { ReverseCode } from '../../../model/delimiter/code.js';
import type { Part } from '../../design.js';
import { part, stage } from '../../part.js';
import { downTo } from '../../spell.js';
import { type PipeStage, type PortLayout, portsOf } from '../../stream/pipeline.js';
import { powerOfTwoFrom } from '../../stream/stream.js';
import type { IntegerCore } from '../core.js';
import { inStep, itemLayout } from '../in-step.js';

/** An iCE40 RAM can be 2,048 words deep. */
const DEEPEST_RAM = 2048;

const DIRECT_MEANINGS: Record<string, string> = {
  next: 'the state after the byte',
  headLength: 'how many bits to shift into the open value',
  head: 'those bits',
  tail: 'if that completes the value, the start of the next; else 0',
  second: 'a further value that the byte completes, or 0',
  third: 'and another',
  fourth: 'and another',
  shortest: 'the shortest delimiter completes the open value',
};

const REVERSE_MEANINGS: Record<string, string> = {
  next: DIRECT_MEANINGS.next,
  headBits: "the byte's bits before a delimiter shows; 8 if none does",
  tail: 'the number so far of the last word to open',
  tailPosition: 'the bits so far of that word; 0 if none opens',
  inner: 'how many words both open and end here',
  second: 'the first of them',
  third: 'the next',
  fourth: 'the next',
  mayEnd: 'a closing word ends here, and only zeros follow',
};

/** A signal between two modules. A flag has 0 `bits`. */
export interface Signal {
  port: string;
  bits: number;
}

export function signalOf({ name, bits }: Field): Signal {
  return { port: name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`), bits };
}

export function stateBitsOf({ code }: IntegerCore): number {
  return code.byteTable.field('next').bits;
}

/** The fields that the walker does not use up itself. */
function passedFields({ code }: IntegerCore): Signal[] {
  return code.byteTable.fields
    .filter(({ name }) => name !== 'next' && name !== 'mayEnd')
    .map(signalOf);
}

/** What the walker hands to the assembler, beside the marks of a frame's end. */
export function rowSignals(core: IntegerCore): Signal[] {
  const address = [
    { port: 'state', bits: stateBitsOf(core) },
    { port: 'byte', bits: 8 },
    { port: 'stepped', bits: 0 },
  ];
  return [...passedFields(core), ...(core.code instanceof ReverseCode ? address : [])];
}

/** All that passes between the two. */
export function rowLayout(core: IntegerCore): PortLayout {
  const row = rowSignals(core).map(({ port, bits }) => [port, bits || 'flag'] as const);
  return { ...Object.fromEntries(row), last: 'flag', cut: 'flag' };
}

interface ByteTableView {
  code: string;
  stateBits: number;
  rowBits: number;
  rowCount: number;
  /** The ROM's rows, spare ones included. */
  depth: number;
  lastRow: number;
  /** `range` is a field's place in a row. */
  fields: (Signal & { range: string; meaning: string })[];
  states: { name: string; rows: { address: string; word: bigint }[] }[];
}

function byteTableRom(core: IntegerCore): Part {
  const { name, automaton, byteTable } = core.code;
  const meanings = core.code instanceof ReverseCode ? REVERSE_MEANINGS : DIRECT_MEANINGS;
  const rows = byteTable
    .packed()
    .map((word, index) => ({ word, address: index.toString(16).padStart(3, '0') }));
  const depth = rows.length <= DEEPEST_RAM ? powerOfTwoFrom(rows.length) : rows.length;
  const view: ByteTableView = {
    code: name,
    stateBits: stateBitsOf(core),
    rowBits: byteTable.rowBits,
    rowCount: rows.length,
    depth,
    lastRow: depth - 1,
    fields: byteTable.fields.map((field) => ({
      ...signalOf(field),
      range: downTo(field.offset + field.bits, field.offset),
      meaning: meanings[field.name],
    })),
    states: automaton.stateNames.map((name, state) => ({
      name,
      rows: rows.slice(256 * state, 256 * (state + 1)),
    })),
  };
  return part('delimiter/decoder/byte_table', view);
}

interface TableWalkerView {
  isReverse: boolean;
  stateBits: number;
  tailBits: number;
  fields: Signal[];
  passed: Signal[];
}

export function tableWalker(core: IntegerCore): PipeStage {
  const { byteTable } = core.code;
  const view: TableWalkerView = {
    isReverse: core.code instanceof ReverseCode,
    stateBits: stateBitsOf(core),
    tailBits: byteTable.field('tail').bits,
    fields: byteTable.fields.map(signalOf),
    passed: passedFields(core),
  };
  return inStep(
    { ...stage('delimiter/decoder/table_walker', view, 2), parts: [byteTableRom(core)] },
    portsOf('s_', itemLayout(1), { data: 's_byte' }),
    portsOf('m_', rowLayout(core)),
  );
}
