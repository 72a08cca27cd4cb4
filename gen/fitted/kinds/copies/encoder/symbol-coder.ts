import { bitsToHold } from '../../../../../model/arithmetic.js';
import type { CopiesCode } from '../../../../../model/fitted/kinds/copies/code.js';
import type { Stage } from '../../../../design.js';
import { stage } from '../../../../part.js';
import { DELAY } from '../../../../stream/stream.js';
import { type Chunk, chunkOf } from '../../../writer/joiner.js';
import { runCoder } from '../../../writer/runs.js';
import { blockCoder } from '../../bits/encoder/block-coder.js';
import { asBitsCode, FAMILIES, familyCode } from '../blocks.js';
import { type EventShape, eventShape } from '../event.js';

/** A number's coder takes one clock, after at least one of delay. */
const LEAST_BLOCK_CLOCKS = 2;

interface SymbolCoderView {
  event: EventShape;
  chunk: Chunk;
  block: Chunk;
  /** With the names of each one's outputs. */
  families: { name: string; bits: number; chunk: Chunk; codeword: string; length: string }[];
  latency: number;
  blockClocks: number;
  numberWaits: number;
}

export function symbolCoder(code: CopiesCode): { stage: Stage; lengths: number[] } {
  const block = blockCoder(asBitsCode(code), LEAST_BLOCK_CLOCKS);
  const numbers = FAMILIES.map((name) => {
    const own = familyCode(code, name);
    return { name, bits: bitsToHold(own.fullRun), ...runCoder(`${name}_coder`, own, own.fullRun) };
  });
  const lengths = [block, ...numbers].flatMap(({ chunk }) => chunk.lengths ?? []);
  const blockClocks = block.stage.latency;
  const view: SymbolCoderView = {
    event: eventShape(code),
    chunk: chunkOf(lengths),
    block: block.chunk,
    families: numbers.map((each) => ({
      ...each,
      codeword: `${each.name}_codeword`,
      length: `${each.name}_length`,
    })),
    latency: blockClocks + 1,
    blockClocks,
    numberWaits: blockClocks - 1,
  };
  return {
    stage: {
      ...stage('fitted/kinds/copies/encoder/symbol_coder', view, view.latency),
      parts: [DELAY, block.stage, ...numbers.map(({ part }) => part)],
    },
    lengths,
  };
}
