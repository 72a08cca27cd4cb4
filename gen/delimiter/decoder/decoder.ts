import { sum } from '../../../model/arithmetic.js';
import { ReverseCode } from '../../../model/delimiter/code.js';
import { isMapped } from '../../../model/delimiter/mapping/mapping.js';
import type { Part, Stage, StreamTop } from '../../design.js';
import { part } from '../../part.js';
import { SKID_BUFFER } from '../../stream/stream.js';
import { beatSplitter } from '../beat-splitter.js';
import { codedCore, type IntegerCore, outputBits } from '../core.js';
import { restoringStages, type RestoringWidths } from '../mapping/restoring-stages.js';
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
  foundBits: number;
  mapping: RestoringWidths | undefined;
  /** The signals that feed the value screen. */
  screenInput: string;
  /** A group with its count and two flags. */
  queueBits: number;
}

export function decoder(core: IntegerCore, assembler: Stage): { parts: Part[]; top: StreamTop } {
  const { code, lanes, laneBytes, codeBytes, anyKeep } = core;
  const coded = codedCore(core);
  const mapping = isMapped(core) ? restoringStages(core) : undefined;
  const output = { ...core, valueBits: outputBits(core) };
  const group = groupWidths(output);
  const stages: Stage[] = [
    beatSplitter('code_input', {
      item: 'one code byte',
      itemBytes: 1,
      busBytes: codeBytes,
      anyKeep,
    }),
    tableWalker(coded),
    assembler,
    ...(mapping?.stages ?? []),
    valueScreen(output),
    SKID_BUFFER,
    lanePacker(output),
  ];
  // An R frame of no values still has its closing word, which may take several bytes.
  const laterBytes = code instanceof ReverseCode ? code.encodeFrame([]).length - 1 : 0;
  const top = {
    inputBytes: codeBytes,
    outputBytes: lanes * laneBytes,
    laneBytes,
    latency: sum(stages.map(({ latency }) => latency)) + laterBytes,
  };
  const row = rowSignals(coded);
  const view: DecoderView = {
    ...group,
    code: code.name,
    valueBits: core.valueBits,
    top,
    row,
    rowPorts: [...row.map(({ port }) => port), 'last', 'cut'],
    foundPorts: ['values', 'complete', 'bad', 'last', 'malformed'],
    foundBits: groupWidths(coded).groupBits,
    mapping: mapping?.view,
    screenInput: mapping ? 'restored' : 'found',
    queueBits: group.groupBits + group.countBits + 2,
  };
  return { parts: [...stages, byteTableRom(coded), part('delimiter/decoder/decoder', view)], top };
}
