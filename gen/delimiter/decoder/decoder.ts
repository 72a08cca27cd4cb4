import { sum } from '../../../model/arithmetic.js';
import { ReverseCode } from '../../../model/delimiter/code.js';
import type { Part, Stage, StreamTop } from '../../design.js';
import { part } from '../../part.js';
import { SKID_BUFFER } from '../../stream/stream.js';
import { beatSplitter } from '../beat-splitter.js';
import type { IntegerCore } from '../core.js';
import { lanePacker } from './lane-packer.js';
import { byteTableRom, rowSignals, type Signal, tableWalker } from './table-rom.js';
import { type GroupWidths, groupWidths, valueScreen } from './value-group.js';

interface DecoderView extends GroupWidths {
  code: string;
  top: StreamTop;
  /** From the table walker to the assembler: the row's signals, and all the ports. */
  row: Signal[];
  rowPorts: string[];
  /** From the assembler to the value screen. */
  foundPorts: string[];
  /** A group with its count and two flags. */
  queueBits: number;
}

export function decoder(core: IntegerCore, assembler: Stage): { parts: Part[]; top: StreamTop } {
  const { code, lanes, laneBytes, codeBytes, anyKeep } = core;
  const group = groupWidths(core);
  const stages: Stage[] = [
    beatSplitter('code_input', {
      item: 'one code byte',
      itemBytes: 1,
      busBytes: codeBytes,
      anyKeep,
    }),
    tableWalker(core),
    assembler,
    valueScreen(core),
    SKID_BUFFER,
    lanePacker(core),
  ];
  // An R frame of no values still has its closing word, which may take several bytes.
  const laterBytes = code instanceof ReverseCode ? code.encodeFrame([]).length - 1 : 0;
  const top = {
    inputBytes: codeBytes,
    outputBytes: lanes * laneBytes,
    laneBytes,
    latency: sum(stages.map(({ latency }) => latency)) + laterBytes,
  };
  const row = rowSignals(core);
  const view: DecoderView = {
    ...group,
    code: code.name,
    top,
    row,
    rowPorts: [...row.map(({ port }) => port), 'last', 'cut'],
    foundPorts: ['values', 'complete', 'bad', 'last', 'malformed'],
    queueBits: group.groupBits + group.countBits + 2,
  };
  return { parts: [...stages, byteTableRom(core), part('delimiter/decoder/decoder', view)], top };
}
