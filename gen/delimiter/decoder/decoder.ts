import { ReverseCode } from '../../../model/delimiter/code.js';
import { isMapped } from '../../../model/delimiter/mapping/mapping.js';
import type { Part, Stage, StreamTop } from '../../design.js';
import { pipeline, portsOf } from '../../stream/pipeline.js';
import { withTop } from '../../stream/top.js';
import { beatSplitter } from '../beat-splitter.js';
import { codedCore, type IntegerCore, outputBits } from '../core.js';
import { inStep } from '../in-step.js';
import { restoringStages } from '../mapping/restoring-stages.js';
import { lanePacker } from './lane-packer.js';
import { rowLayout, tableWalker } from './table-rom.js';
import { foundLayout, groupQueue, groupWidths, valueScreen } from './value-group.js';

export function decoder(core: IntegerCore, assembler: Stage): { parts: Part[]; top: StreamTop } {
  const { code, valueBits, lanes, laneBytes, codeBytes, anyKeep } = core;
  const coded = codedCore(core);
  const output = { ...core, valueBits: outputBits(core) };
  const { groupBits, perByte } = groupWidths(coded);
  const stages = pipeline([
    beatSplitter('code_input', {
      item: 'one code byte',
      itemBytes: 1,
      busBytes: codeBytes,
      anyKeep,
    }),
    tableWalker(coded),
    inStep(
      assembler,
      portsOf('s_', rowLayout(coded)),
      portsOf('m_', foundLayout(groupBits, perByte)),
    ),
    ...(isMapped(core) ? restoringStages(core) : []),
    valueScreen(output),
    groupQueue(output),
    lanePacker(output),
  ]);
  // An R frame of no values still has its closing word, which may take several bytes.
  const laterBytes = code instanceof ReverseCode ? code.encodeFrame([]).length - 1 : 0;
  const top = {
    inputBytes: codeBytes,
    outputBytes: lanes * laneBytes,
    laneBytes,
    latency: stages.latency + laterBytes,
  };
  const { parts } = withTop('delimiter/decoder/decoder', stages, {
    code: code.name,
    valueBits,
    top,
  });
  return { parts, top };
}
