// The stream decoder of the parallel architecture.
import type { Stage, StreamCore } from '../../design.js';
import { bits, top } from '../../spell.js';
import { gearbox, packer } from '../../stream/packer.js';
import { type PipeStage, pipeline, portsOf, sharing } from '../../stream/pipeline.js';
import { axisInput, axisOutput } from '../../stream/ports.js';
import { powerOfTwoFrom } from '../../stream/stream.js';
import { withTop } from '../../stream/top.js';
import { endingReader, tailTrimmer } from '../ending/ending.js';
import type { FrameShape } from '../frame-shape.js';
import { slotContents, slotMarks } from '../slots.js';
import { runDecoder } from '../tuned/runs.js';
import { xorStage } from '../tuned/xor.js';
import { unpacker } from '../unpacker/unpacker.js';

/** The marks of a slot travel through the block core as its user bits. */
function onSlots(blockCore: Stage, shape: FrameShape): PipeStage {
  const { block, codeword, chunk } = slotContents(shape);
  const marks = { ...slotMarks(shape), bad_ending: 'flag' } as const;
  const riders = ['end', 'tail', 'bad_ending'];
  const takes = portsOf(
    's_',
    { ...(shape.hasRuns ? codeword : chunk), ...marks },
    sharing('s_user', riders),
  );
  const narrowed = {
    s_codeword: (wire: string) => wire + top(shape.codewordBits, shape.chunkBits),
    s_length: (wire: string) => wire + bits(shape.lengthBits),
  };
  return {
    ...blockCore,
    parameters: { USER_BITS: shape.tailBits + 2, CHECK_LENGTH: 0 },
    takes: shape.hasRuns ? takes : { ...takes, spelt: narrowed },
    gives: portsOf(
      'm_',
      { ...block, ...marks, bad_block: 'flag' },
      {
        ...sharing('m_user', riders),
        bad_block: 'm_error',
      },
    ),
  };
}

function outputGearbox({ n, unit, dataBytes }: FrameShape): PipeStage {
  return packer('output_gearbox', {
    purpose: 'Output gearbox: joins blocks into the words of the data bus.',
    chunkBits: n,
    wordBits: 8 * dataBytes,
    unit,
    fullChunks: true,
    withError: true,
  });
}

export function decoder(shape: FrameShape, blockCore: Stage): StreamCore {
  const { n, unit, chunkBits, dataBytes, codeBytes } = shape;
  // The unpacker's cost grows with its word, and one that holds any codeword is enough.
  const wordBytes = powerOfTwoFrom(Math.min(codeBytes, chunkBits / 8));
  const stages = pipeline([
    axisInput('code_input', codeBytes, shape.anyKeep),
    gearbox('code_gearbox', codeBytes, wordBytes),
    unpacker(shape, wordBytes),
    endingReader(shape),
    shape.hasRuns && runDecoder(shape),
    onSlots(blockCore, shape),
    shape.xorDistance > 0 && xorStage(shape, 'decoder'),
    tailTrimmer(shape),
    n !== 8 * dataBytes && outputGearbox(shape),
    axisOutput('data_output', dataBytes, unit),
  ]);
  return withTop('binomial/tops/decoder', stages, {
    top: { inputBytes: codeBytes, outputBytes: dataBytes },
    hasLongEnding: !shape.hasRuns && chunkBits > shape.codewordBits,
  });
}
