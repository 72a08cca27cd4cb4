import { bitsToHold, span, sum } from '../../../model/arithmetic.js';
import { ReverseCode } from '../../../model/delimiter/code.js';
import type { Part, Stage, StreamTop } from '../../design.js';
import { SKID_BUFFER } from '../../stream/stream.js';
import { beatSplitter } from '../beat-splitter.js';
import type { IntegerCore } from '../core.js';
import { byteTableRom, rowSignals, tableWalker } from './table-rom.js';

/** The values that one code byte completes travel together, as a group. */
function groupWidths({ code, valueBits }: IntegerCore): Record<string, number> {
  const perByte = code.byteTable.valuesPerByte;
  return { valueBits, perByte, groupBits: perByte * valueBits, countBits: bitsToHold(perByte) };
}

function lanePacker(core: IntegerCore): Stage {
  const { valueBits, lanes, laneBytes } = core;
  const slots = lanes - 1 + core.code.byteTable.valuesPerByte;
  const context = {
    ...groupWidths(core),
    lanes,
    laneBytes,
    busBytes: lanes * laneBytes,
    heldBits: slots * valueBits,
    fillBits: bitsToHold(slots),
    mayOverfill: slots > lanes,
    keptWidths: span(1, lanes - 1).map((kept) => kept * valueBits),
    laneList: span(0, lanes - 1).map((index) => ({
      index,
      low: index * valueBits,
      high: (index + 1) * valueBits - 1,
    })),
  };
  const latency = 1 + SKID_BUFFER.latency;
  return { module: 'lane_packer', template: 'delimiter/decoder/lane_packer', context, latency };
}

export function decoder(core: IntegerCore, assembler: Stage): { parts: Part[]; top: StreamTop } {
  const { code, lanes, laneBytes, codeBytes } = core;
  const group = groupWidths(core);
  const stages: Stage[] = [
    beatSplitter('code_input', 'one code byte', 1, codeBytes),
    tableWalker(core),
    assembler,
    {
      module: 'value_screen',
      template: 'delimiter/decoder/value_screen',
      context: group,
      latency: 1,
    },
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
  const context = {
    ...group,
    code: code.name,
    top,
    row,
    rowPorts: [...row.map(({ port }) => port), 'last', 'cut'],
  };
  const module = { module: 'decoder', template: 'delimiter/decoder/decoder', context };
  return { parts: [...stages, byteTableRom(core), module], top };
}
