// The hardware for bits with copies: that for sparse bits, with a copy stage in each core.
import { UsageError } from '../../../../model/errors.js';
import type { CoreOptions } from '../../../options.js';
import type { BackEnd } from '../../reader/back-end.js';
import type { Datapath } from '../../shape.js';
import type { FrontEnd } from '../../writer/front-end.js';
import { predictors } from '../bits/bits.js';
import { bitsDatapath } from '../bits/datapath.js';
import { PREDICTOR } from '../bits/predictor/stage.js';
import { asBitsShape, type CopiesShape } from './blocks.js';
import { copiesInC } from './c/events.js';
import { copiesCost } from './cost.js';
import { copyReader } from './decoder/copy-reader.js';
import { copyFrontEnd } from './encoder/front-end.js';
import { copiesFacts } from './facts.js';

function datapath(unitBytes: number, options: CoreOptions): Datapath {
  if ((options.lanes ?? 1) !== 1) {
    throw new UsageError('a core with copies has one lane; for a wider bus take --arch skip');
  }
  return bitsDatapath(unitBytes, options);
}

function frontEnd(shape: CopiesShape): FrontEnd {
  const before = predictors(asBitsShape(shape), 'encoder');
  return { ...copyFrontEnd(shape), before, skids: before[0]?.module === PREDICTOR };
}

function backEnd(shape: CopiesShape, wordBytes: number): BackEnd {
  return { ...copyReader(shape, wordBytes), after: predictors(asBitsShape(shape), 'decoder') };
}

export const COPIES_HARDWARE = {
  datapath,
  frontEnd,
  backEnd,
  c: copiesInC,
  cost: copiesCost,
  facts: copiesFacts,
};
