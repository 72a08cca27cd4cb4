// The parallel architecture: pipelines that take a block a clock.
import type { CodeTable } from '../../../model/binomial/table.js';
import { delayLineFact } from '../../parts/cost/memory.js';
import { onesCounter } from '../../parts/ranks/ones-counter.js';
import { weightRom } from '../../parts/ranks/weights.js';
import { DELAY, SKID_BUFFER } from '../../stream/stream.js';
import { blockDecoder } from '../block-decoder/block-decoder.js';
import { blockEncoder } from '../block-encoder/block-encoder.js';
import { comparators, lastRankRom } from '../block-parts/block-parts.js';
import type { Datapath } from '../datapath.js';
import { type Buses, frameShape } from '../frame-shape.js';
import { delayLine, delayLineOf } from '../tuned/xor.js';
import { decoder } from './decoder.js';
import { encoder } from './encoder.js';

export function parallelDatapath(table: CodeTable, buses: Buses): Datapath {
  const shape = frameShape(table, buses);
  const [encoderCore, ...encoderParts] = blockEncoder(shape);
  const [decoderCore, ...decoderParts] = blockDecoder(shape);
  const stream = { encoder: encoder(shape, encoderCore), decoder: decoder(shape, decoderCore) };
  const numbers = shape.has.number && !shape.fixedWeight;
  return {
    parts: [
      ...[SKID_BUFFER, DELAY, onesCounter(shape), comparators(shape), delayLine(shape)],
      ...[weightRom(shape), lastRankRom(shape), ...encoderParts, ...decoderParts],
      ...stream.encoder.parts,
      ...stream.decoder.parts,
    ],
    streamLatency: { encoder: stream.encoder.latency, decoder: stream.decoder.latency },
    blockLatency: { encoder: encoderCore.latency, decoder: decoderCore.latency },
    clocksPerBlock: { encoder: 1, decoder: 1 },
    rate: `one block a clock where the buses allow${numbers ? '; the stream decoder takes four clocks for a binomial number' : ''}`,
    memory: delayLineOf(shape).inRam
      ? delayLineFact(`the XOR delay line, ${delayLineOf(shape).blocks} words of ${shape.n} bits`)
      : 'none',
    romRams: 0,
  };
}
