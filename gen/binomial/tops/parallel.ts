// The parallel architecture: pipelines that take a block a clock.
import { bitsToHold, sum } from '../../../model/arithmetic.js';
import type { CodeTable } from '../../../model/binomial/table.js';
import type { Part, Stage, StreamTop } from '../../design.js';
import { part } from '../../part.js';
import { endingReader, endingWriter } from '../ending/ending.js';
import {
  axisInput,
  axisOutput,
  DELAY,
  packer,
  powerOfTwoFrom,
  SKID_BUFFER,
} from '../../stream/stream.js';
import { blockDecoder } from '../block-decoder/block-decoder.js';
import { blockEncoder } from '../block-encoder/block-encoder.js';
import {
  comparators,
  lastRankRom,
  onesCounter,
  weightedPositions,
  weightRom,
} from '../block-parts/block-parts.js';
import type { Datapath } from '../datapath.js';
import { type Buses, type FrameShape, frameShape } from '../frame-shape.js';
import type { BlockShape } from '../shape.js';
import { delayLine, delayLineOf, runStage, xorStage } from '../tuned/tuned-parts.js';
import { unpacker } from '../unpacker/unpacker.js';

interface StreamCore {
  parts: Part[];
  latency: number;
}

/** `path` lists the stages that a frame passes, with `false` for one that this core leaves out. */
function streamCore(path: (Stage | false)[], others: Part[]): StreamCore {
  const stages = path.filter((stage) => stage !== false);
  return { parts: [...stages, ...others], latency: sum(stages.map((stage) => stage.latency)) };
}

function topContext(shape: FrameShape, top: Omit<StreamTop, 'latency'>, more: object): object {
  const dataLengthBits = bitsToHold((8 * shape.dataBytes) / shape.unit);
  const regears = shape.n !== 8 * shape.dataBytes;
  return { ...shape, top, regears, dataLengthBits, ...more };
}

function encoder(shape: FrameShape, blockCore: Stage): StreamCore {
  const { n, unit, chunkBits, dataBytes, codeBytes } = shape;
  const top = { inputBytes: dataBytes, outputBytes: codeBytes };
  const gearbox = packer('input_gearbox', {
    purpose: 'Input gearbox: cuts the words of the data bus into blocks.',
    chunkBits: 8 * dataBytes,
    wordBits: n,
    unit,
    fullChunks: true,
  });
  const bitPacker = packer('bit_packer', {
    purpose: 'Bit packer: joins codewords into the words of the code bus.',
    chunkBits,
    wordBits: 8 * codeBytes,
    unit: 1,
  });
  const widths = {
    byteCountBits: bitsToHold(dataBytes),
    codeLengthBits: bitsToHold(8 * codeBytes),
  };
  return streamCore(
    [
      axisInput('data_input', dataBytes),
      n !== 8 * dataBytes && gearbox,
      shape.xorDistance > 0 && xorStage(shape, 'encoder'),
      blockCore,
      shape.hasRuns && runStage(shape, 'encoder'),
      bitPacker,
      axisOutput('code_output', codeBytes, 1),
    ],
    [...endingWriter(shape), part('binomial/tops/encoder', topContext(shape, top, widths))],
  );
}

function decoder(shape: FrameShape, blockCore: Stage): StreamCore {
  const { n, unit, chunkBits, dataBytes, codeBytes } = shape;
  const top = { inputBytes: codeBytes, outputBytes: dataBytes };
  // The unpacker's cost grows with its word, and one that holds any codeword is enough.
  const wordBytes = powerOfTwoFrom(Math.min(codeBytes, chunkBits / 8));
  const [bitUnpacker, ...unpackerParts] = unpacker(shape, wordBytes);
  const codeGearbox = packer('code_gearbox', {
    purpose: "Code gearbox: fits the words of the code bus to the unpacker's.",
    chunkBits: 8 * codeBytes,
    wordBits: 8 * wordBytes,
    unit: 8,
    fullChunks: true,
  });
  const gearbox = packer('output_gearbox', {
    purpose: 'Output gearbox: joins blocks into the words of the data bus.',
    chunkBits: n,
    wordBits: 8 * dataBytes,
    unit,
    fullChunks: true,
    withError: true,
  });
  const widths = {
    wordBytes,
    byteCountBits: bitsToHold(codeBytes),
    wordCountBits: bitsToHold(wordBytes),
  };
  return streamCore(
    [
      axisInput('code_input', codeBytes),
      wordBytes !== codeBytes && codeGearbox,
      bitUnpacker,
      shape.hasRuns && runStage(shape, 'decoder'),
      blockCore,
      shape.xorDistance > 0 && xorStage(shape, 'decoder'),
      n !== 8 * dataBytes && gearbox,
      axisOutput('data_output', dataBytes, unit),
    ],
    [
      ...unpackerParts,
      ...endingReader(shape),
      part('binomial/tops/decoder', topContext(shape, top, widths)),
    ],
  );
}

/** A rough count of the decoder's iCE40 logic cells; the decoder is the larger core. */
function estimateCells(shape: BlockShape): number {
  const { n, has, hasPlain, mostOnes } = shape;
  const rankBits = has.rank ? sum(weightedPositions(shape).map(({ bits }) => bits)) : 0;
  const carried = has.rank ? n * (hasPlain ? n : n / 2) : 0;
  return rankBits * (1 + mostOnes / 12) + carried + 80 * n;
}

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
      ? `the XOR delay line, ${delayLineOf(shape).blocks} words of ${shape.n} bits`
      : 'none',
    estimatedCells: estimateCells(shape),
    romRams: 0,
  };
}
