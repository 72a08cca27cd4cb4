// The serial architecture: one adder and one weight ROM, at about a bit a clock.
import type { CodeTable } from '../../../model/binomial/table.js';
import type { Datapath } from '../datapath.js';
import type { Buses } from '../frame-shape.js';
import { delayLine, delayLineOf } from '../tuned/xor.js';
import { ice40Rams } from '../../parts/cost/hx8k.js';
import { delayLineFact, romFact } from '../../parts/cost/memory.js';
import { SKID_BUFFER } from '../../stream/stream.js';
import { decoderParts } from './decoder/decoder.js';
import { encoderParts } from './encoder/encoder.js';
import { blockLatency, streamLatency } from './latency.js';
import { serialShape } from './shape.js';
import { weightLayout, weightRoms } from './weights/weights.js';

export function serialDatapath(table: CodeTable, buses: Buses): Datapath {
  const shape = serialShape(table, buses);
  const layout = weightLayout(shape);
  // The XOR works bit by bit, so its delay line is that of one-bit blocks.
  const bitwise = { ...shape, n: 1 };
  const memories = [
    shape.has.rank && romFact(`the weight ROM, ${layout.words} words of ${shape.rankBits} bits`),
    delayLineOf(bitwise).inRam && delayLineFact(`the XOR delay line, ${shape.xorDistance} bits`),
  ];
  const clocks = shape.n + 1;
  return {
    parts: [
      SKID_BUFFER,
      delayLine(bitwise),
      ...weightRoms(shape, layout),
      ...encoderParts(shape, layout),
      ...decoderParts(shape, layout),
    ],
    streamLatency: streamLatency(shape),
    blockLatency: blockLatency(shape),
    clocksPerBlock: { encoder: clocks, decoder: clocks },
    rate: `about a bit a clock: ${clocks} clocks a block, and more for a codeword as long as its block`,
    memory: memories.filter((memory) => memory !== false).join('<br>') || 'none',
    romRams: shape.has.rank ? ice40Rams(layout.words, shape.rankBits) : 0,
  };
}
