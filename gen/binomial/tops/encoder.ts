// The stream encoder of the parallel architecture.
import { bitsToHold } from '../../../model/arithmetic.js';
import type { Stage, StreamCore } from '../../design.js';
import { fill } from '../../spell.js';
import { packer } from '../../stream/packer.js';
import { type PipeStage, pipeline, portsOf, sharing } from '../../stream/pipeline.js';
import { axisInput, axisOutput } from '../../stream/ports.js';
import { withTop } from '../../stream/top.js';
import { takesChunks, wordLayout } from '../../stream/words.js';
import { endingWriter, errorCatcher, slotMaker } from '../ending/ending.js';
import type { FrameShape } from '../frame-shape.js';
import { slotContents, slotMarks } from '../slots.js';
import { runEncoder } from '../tuned/runs.js';
import { xorStage } from '../tuned/xor.js';

function inputGearbox({ n, unit, dataBytes }: FrameShape): PipeStage {
  const chunkBits = 8 * dataBytes;
  const gearbox = packer('input_gearbox', {
    purpose: 'Input gearbox: cuts the words of the data bus into blocks.',
    chunkBits,
    wordBits: n,
    unit,
    fullChunks: true,
    withError: true,
  });
  const inUnits = (length: string): string =>
    fill(length, bitsToHold(dataBytes), bitsToHold(chunkBits / unit));
  return { ...gearbox, takes: { ...takesChunks(chunkBits), spelt: { s_length: inUnits } } };
}

/** The marks of a slot travel through the block core as its user bits. */
function onSlots(blockCore: Stage, shape: FrameShape): PipeStage {
  const { block, codeword } = slotContents(shape);
  const marks = slotMarks(shape);
  return {
    ...blockCore,
    parameters: { USER_BITS: shape.tailBits + 1 },
    takes: portsOf('s_', { ...block, ...marks }, sharing('s_user', ['end', 'tail'])),
    gives: portsOf('m_', { ...codeword, ...marks }, sharing('m_user', ['end', 'tail'])),
    tells: { m_error: 'flag' },
  };
}

function bitPacker({ chunkBits, codeBytes }: FrameShape): PipeStage {
  const joiner = packer('bit_packer', {
    purpose: 'Bit packer: joins codewords into the words of the code bus.',
    chunkBits,
    wordBits: 8 * codeBytes,
    unit: 1,
    withError: true,
  });
  const { last: end, ...chunk } = wordLayout(chunkBits, 1);
  return { ...joiner, takes: portsOf('s_', { ...chunk, end }, { word: 's_chunk', end: 's_last' }) };
}

export function encoder(shape: FrameShape, blockCore: Stage): StreamCore {
  const { n, dataBytes, codeBytes } = shape;
  const stages = pipeline([
    axisInput('data_input', dataBytes, shape.anyKeep),
    n !== 8 * dataBytes && inputGearbox(shape),
    slotMaker(shape),
    shape.xorDistance > 0 && xorStage(shape, 'encoder'),
    onSlots(blockCore, shape),
    errorCatcher(shape),
    shape.hasRuns && runEncoder(shape),
    endingWriter(shape),
    bitPacker(shape),
    axisOutput('code_output', codeBytes, 1),
  ]);
  return withTop('binomial/tops/encoder', stages, {
    top: { inputBytes: dataBytes, outputBytes: codeBytes },
  });
}
