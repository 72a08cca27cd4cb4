// The hardware for sparse bits.
import { bitsToHold } from '../../../../model/arithmetic.js';
import { readingPlan } from '../../../../model/fitted/kinds/bits/reading-plan.js';
import type { Side } from '../../../design.js';
import type { PipeStage } from '../../../stream/pipeline.js';
import { onWords } from '../../../stream/words.js';
import type { BackEnd } from '../../reader/back-end.js';
import type { FrontEnd } from '../../writer/front-end.js';
import { bitsInC } from './c/blocks.js';
import { bitsCost } from './cost.js';
import { bitsDatapath, type BitsShape } from './datapath.js';
import { blockReader } from './decoder/block-reader.js';
import { gapBitsOf } from './decoder/codeword-decoder.js';
import { lanesFrontEnd } from './encoder/lanes.js';
import { skipFrontEnd } from './encoder/skip.js';
import { bitsFacts } from './facts.js';
import { PREDICTOR, predictorStage } from './predictor/stage.js';

export function predictors({ code, beatUnits }: BitsShape, side: Side): PipeStage[] {
  const stage = predictorStage(code.profile, side, beatUnits);
  return stage ? [onWords(stage, beatUnits * code.unitBytes)] : [];
}

function frontEnd(shape: BitsShape): FrontEnd {
  const { code, arch, beatUnits } = shape;
  const before = predictors(shape, 'encoder');
  const front =
    arch === 'skip'
      ? skipFrontEnd(code, beatUnits)
      : lanesFrontEnd(code, beatUnits, shape.packet !== undefined);
  // The skipper's s_ready is made of registers alone, so it serves as a skid buffer's would.
  const skids = before.length > 0 ? before[0].module === PREDICTOR : arch === 'skip';
  return { ...front, before, skids };
}

function backEnd(shape: BitsShape, wordBytes: number): BackEnd {
  const plan = readingPlan(shape.code, shape.beatUnits);
  return {
    stage: blockReader(shape, shape.code, wordBytes, { plan, tellsValid: true }),
    tellsValid: true,
    gapBits: gapBitsOf(plan.pairs),
    countBits: bitsToHold(shape.code.fullRun),
    after: predictors(shape, 'decoder'),
  };
}

export const BITS_HARDWARE = {
  datapath: bitsDatapath,
  frontEnd,
  backEnd,
  c: bitsInC,
  cost: bitsCost,
  facts: bitsFacts,
};
