import { bitsToHold, sum } from '../../../model/arithmetic.js';
import { isMapped } from '../../../model/delimiter/mapping/mapping.js';
import type { Part, Stage, StreamTop } from '../../design.js';
import { part } from '../../part.js';
import { packer } from '../../stream/packer.js';
import { axisOutput } from '../../stream/ports.js';
import { beatSplitter } from '../beat-splitter.js';
import { codedCore, type IntegerCore, longestWord } from '../core.js';
import { mappingStages } from '../mapping/mapping-stages.js';
import type { MappingWidths } from '../mapping/widths.js';
import { valueGate } from './value-gate.js';

interface EncoderView {
  code: string;
  top: StreamTop;
  valueBits: number;
  laneBytes: number;
  mapping: MappingWidths | undefined;
  /** The signals that feed the value gate, and the width of what it passes on. */
  gateInput: string;
  codedBits: number;
  /** The speller's module, and its latency. */
  speller: string;
  clocks: number;
  wordBits: number;
  lengthBits: number;
  chunkAndLengthBits: number;
  /** The flip-flops that a reset clears. */
  resetBits: number;
  busLengthBits: number;
}

/** `speller` turns a value into its codeword. */
export function encoder(core: IntegerCore, speller: Stage): { parts: Part[]; top: StreamTop } {
  const { code, valueBits, lanes, laneBytes, codeBytes, anyKeep } = core;
  const coded = codedCore(core);
  const mapping = isMapped(core) ? mappingStages(core) : undefined;
  const wordBits = longestWord(coded);
  const stages: Stage[] = [
    beatSplitter('value_input', {
      item: 'one value',
      itemBytes: laneBytes,
      busBytes: lanes * laneBytes,
      anyKeep,
    }),
    ...(mapping?.stages ?? []),
    valueGate(coded),
    speller,
    packer('bit_packer', {
      purpose: 'Bit packer: puts codewords back to back.',
      chunkBits: wordBits,
      wordBits: 8 * codeBytes,
      unit: 1,
      withError: true,
    }),
    axisOutput('code_output', codeBytes, 1),
  ];
  // The top module has a register of its own before the packer.
  const latency = 1 + sum(stages.map(({ latency }) => latency));
  const top = { inputBytes: lanes * laneBytes, outputBytes: codeBytes, latency };
  const lengthBits = bitsToHold(wordBits);
  const view: EncoderView = {
    code: code.name,
    valueBits,
    laneBytes,
    top,
    mapping: mapping?.view,
    gateInput: mapping ? 'piece' : 'lane',
    codedBits: coded.valueBits,
    speller: speller.module,
    clocks: speller.latency,
    wordBits,
    lengthBits,
    chunkAndLengthBits: wordBits + lengthBits,
    resetBits: 2 * speller.latency + 1,
    busLengthBits: bitsToHold(8 * codeBytes),
  };
  return {
    parts: [...stages, part('delimiter/encoder/encoder', view)],
    top,
  };
}
