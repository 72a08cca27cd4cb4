import { bitsToHold, sum } from '../../../model/arithmetic.js';
import { ReverseCode } from '../../../model/delimiter/code.js';
import type { Part, Stage, StreamTop } from '../../design.js';
import { axisOutput, packer } from '../../stream/stream.js';
import { beatSplitter } from '../beat-splitter.js';
import { type IntegerCore, longestWord } from '../core.js';

/** The shortest delimiter and a 0 is the second word of every R code. */
const CLOSING_VALUE = 1;

/** `speller` turns a value into its codeword. */
export function encoder(core: IntegerCore, speller: Stage): { parts: Part[]; top: StreamTop } {
  const { code, valueBits, lanes, laneBytes, codeBytes } = core;
  const isReverse = code instanceof ReverseCode;
  const wordBits = longestWord(core);
  const shared = { code: code.name, valueBits, laneBytes };
  const stages: Stage[] = [
    beatSplitter('value_input', 'one value', laneBytes, lanes * laneBytes),
    {
      module: 'value_gate',
      template: 'delimiter/encoder/value_gate',
      context: { ...shared, isReverse, closingValue: CLOSING_VALUE },
      latency: isReverse ? 2 : 1,
    },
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
  const context = {
    ...shared,
    top,
    speller: speller.module,
    clocks: speller.latency,
    wordBits,
    lengthBits: bitsToHold(wordBits),
    busLengthBits: bitsToHold(8 * codeBytes),
  };
  return {
    parts: [...stages, { module: 'encoder', template: 'delimiter/encoder/encoder', context }],
    top,
  };
}
