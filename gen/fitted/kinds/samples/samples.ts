// The hardware for samples, one a clock.
import { UsageError } from '../../../../model/errors.js';
import type { SamplesProfile } from '../../../../model/fitted/kinds/samples/profile.js';
import {
  QUICK_CLOCKS,
  readsQuickly,
  STEADY_CLOCKS,
} from '../../../../model/fitted/kinds/samples/reading-plan.js';
import type { Side } from '../../../design.js';
import type { CoreOptions } from '../../../options.js';
import { checkArchitecture, splitSampleWarnings, withLanes } from '../../checks.js';
import { addedUp, busCost, type Measured } from '../../cost/options-cost.js';
import { wordBytesOf } from '../../reader/words.js';
import type { Datapath, FittedShape, KindFacts } from '../../shape.js';
import { samplesInC } from './c/samples.js';
import { samplesCost, samplesMemory } from './cost.js';
import { sampleReader } from './decoder/sample-reader.js';
import { samplesFrontEnd } from './encoder/front-end.js';

type SamplesShape = FittedShape<SamplesProfile>;

const QUICK_PACE =
  'a sample a clock; one with a long header takes up to 4 clocks, and an escape 7 to 9';
const STEADY_PACE = 'a sample in two clocks, or in three after an escape';

function datapath(unitBytes: number, options: CoreOptions): Datapath {
  if (checkArchitecture(options) === 'skip' || (options.lanes ?? 1) !== 1) {
    throw new UsageError(
      'samples are coded one a clock; the nearest that works is --arch parallel with no --lanes',
    );
  }
  return withLanes(1, unitBytes, options);
}

function facts(shape: SamplesShape): KindFacts {
  const { profile, unitBytes } = shape.code;
  const isQuick = readsQuickly(shape.code, wordBytesOf(shape));
  const clocks = isQuick ? QUICK_CLOCKS : STEADY_CLOCKS;
  return {
    name: `${profile.sampleFormat}x${profile.channels}`,
    encoder: {
      pace: 'one sample a clock',
      isSteady: true,
      peakBytes: unitBytes,
      worstBytes: unitBytes,
    },
    decoder: {
      pace: isQuick ? QUICK_PACE : STEADY_PACE,
      isSteady: false,
      peakBytes: unitBytes / clocks.fewest,
      worstBytes: unitBytes / clocks.most,
    },
    memory: samplesMemory(profile),
    warnings: splitSampleWarnings(shape, unitBytes),
  };
}

export const SAMPLES_HARDWARE = {
  datapath,
  frontEnd: ({ code, packet }: SamplesShape) => samplesFrontEnd(code, packet !== undefined),
  // The samples of a run are not all alike, so a run is no slot of its own.
  backEnd: (shape: SamplesShape, wordBytes: number) => ({
    stage: sampleReader(shape, shape.code, wordBytes),
    countBits: 0,
  }),
  c: samplesInC,
  cost: (shape: SamplesShape, side: Side, measured: Measured) =>
    addedUp([
      samplesCost(shape.code.profile, side, wordBytesOf(shape)),
      busCost(shape, side, measured),
    ]),
  facts,
};
