import { bitsToHold } from '../../../model/arithmetic.js';
import { isMapped } from '../../../model/delimiter/mapping/mapping.js';
import type { Part, Stage, StreamTop } from '../../design.js';
import { stage } from '../../part.js';
import { packer } from '../../stream/packer.js';
import { type PipeStage, pipeline, portsOf } from '../../stream/pipeline.js';
import { axisOutput } from '../../stream/ports.js';
import { withTop } from '../../stream/top.js';
import { beatSplitter } from '../beat-splitter.js';
import { codedCore, type IntegerCore, longestWord } from '../core.js';
import { inStep, VALUE_FLAGS } from '../in-step.js';
import { mappingStages } from '../mapping/mapping-stages.js';
import { valueGate } from './value-gate.js';

interface ChunkRegisterView {
  /** The speller's latency. */
  clocks: number;
  wordBits: number;
  lengthBits: number;
  wordAndLengthBits: number;
  /** The flip-flops that a reset clears. */
  resetBits: number;
}

/** The speller, which the flags go past, and the register that puts the two in step again. */
function spellingStages(coded: IntegerCore, speller: Stage): PipeStage[] {
  const wordBits = longestWord(coded);
  const lengthBits = bitsToHold(wordBits);
  const codeword = { word: wordBits, length: lengthBits };
  const view: ChunkRegisterView = {
    clocks: speller.latency,
    wordBits,
    lengthBits,
    wordAndLengthBits: wordBits + lengthBits,
    resetBits: 2 * speller.latency + 1,
  };
  return [
    {
      ...inStep(speller, portsOf('', { value: coded.valueBits }), portsOf('', codeword)),
      clocking: ['clk'],
      passes: [...Object.keys(VALUE_FLAGS), 'ready'],
    },
    inStep(
      stage('delimiter/encoder/chunk_register', view, 1),
      portsOf('s_', { ...codeword, ...VALUE_FLAGS }),
      portsOf('m_', { ...codeword, last: 'flag', error: 'flag', valid: 'flag' }),
    ),
  ];
}

/** `speller` turns a value into its codeword. */
export function encoder(core: IntegerCore, speller: Stage): { parts: Part[]; top: StreamTop } {
  const { code, valueBits, lanes, laneBytes, codeBytes, anyKeep } = core;
  const coded = codedCore(core);
  const stages = pipeline([
    beatSplitter('value_input', {
      item: 'one value',
      itemBytes: laneBytes,
      busBytes: lanes * laneBytes,
      anyKeep,
    }),
    ...(isMapped(core) ? mappingStages(core) : []),
    valueGate(coded),
    ...spellingStages(coded, speller),
    packer('bit_packer', {
      purpose: 'Bit packer: puts codewords back to back.',
      chunkBits: longestWord(coded),
      wordBits: 8 * codeBytes,
      unit: 1,
      withError: true,
    }),
    axisOutput('code_output', codeBytes, 1),
  ]);
  const top = { inputBytes: lanes * laneBytes, outputBytes: codeBytes, latency: stages.latency };
  const { parts } = withTop('delimiter/encoder/encoder', stages, {
    code: code.name,
    valueBits,
    top,
  });
  return { parts, top };
}
