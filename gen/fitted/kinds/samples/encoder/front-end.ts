// The encoder's front end for samples.
import type { SamplesCode } from '../../../../../model/fitted/kinds/samples/code.js';
import { stage } from '../../../../part.js';
import { DELAY, endMarker } from '../../../../stream/stream.js';
import { wordShape, type WordShape } from '../../../../stream/words.js';
import {
  type FrontEnd,
  slotPorts,
  type SlotPorts,
  type SlotShape,
} from '../../../writer/front-end.js';
import { channelMemory } from '../channels/channel-memory.js';
import { guesser } from '../channels/guesser.js';
import { inByteOrder, sampleShape, type SampleShape } from '../sample-shape.js';
import { CLOCKS_TO_RUN, missCoder } from './miss-coder.js';

/** One each for the step, the miss and the fold. */
const MISS_CLOCKS = 3;

interface SampleFrontEndView extends SampleShape {
  word: WordShape;
  ports: SlotPorts;
  sample: string;
  guesses: boolean;
  missClocks: number;
}

export function samplesFrontEnd(code: SamplesCode, joinsEnd = false): FrontEnd {
  const shape = sampleShape(code);
  const word = wordShape(code.unitBytes);
  const coder = missCoder(code);
  const guessing = guesser(code);
  const slots: SlotShape = {
    lanes: 1,
    lengths: coder.chunk.lengths ?? [],
    clocks: MISS_CLOCKS + coder.stage.latency,
    runs: shape.hasRuns
      ? { clocks: MISS_CLOCKS + CLOCKS_TO_RUN, addedBits: 1, mostOver: 0, place: 'before' }
      : undefined,
    joinsEnd,
  };
  const ports = slotPorts(code, slots);
  const view: SampleFrontEndView = {
    ...shape,
    word,
    ports,
    sample: inByteOrder(code, 'unit'),
    guesses: guessing.length > 0,
    missClocks: MISS_CLOCKS,
  };
  const marker = endMarker(
    {
      n: shape.sampleBits,
      unit: 8,
      blockUnits: word.bytes,
      blockLengthBits: word.lengthBits,
      tailBits: ports.tailBits,
    },
    joinsEnd,
  );
  const parts = [marker, channelMemory(code.profile.channels), ...guessing, coder.stage, DELAY];
  return {
    stage: {
      ...stage('fitted/kinds/samples/encoder/sample_front_end', view, 0, 'front_end'),
      parts,
    },
    slots,
    neverWaits: joinsEnd,
  };
}
