// The hardware for samples in groups.
import { sampleLayout } from '../../../../model/bits/sample-format.js';
import { UsageError } from '../../../../model/errors.js';
import type { DataLayout } from '../../../../model/fitted/frame/fitting.js';
import type { CoreOptions } from '../../../options.js';
import { checkArchitecture, requireChoice, withLanes } from '../../checks.js';
import type { BackEnd } from '../../reader/back-end.js';
import type { Datapath } from '../../shape.js';
import type { FrontEnd } from '../../writer/front-end.js';
import { groupSamplesInC } from './c/groups.js';
import { groupBackEnd } from './code/decoder/back-end.js';
import { coderPlan, groupFrontEnd } from './code/encoder/front-end.js';
import { groupsCost } from './cost.js';
import { groupsFacts } from './facts.js';
import { runningMeans } from './history/running-means.js';
import { type GroupsShape, LANES, readerWordBytes, restoredValues } from './pace.js';
import { predictor, restorer } from './predictor/predictor.js';

function datapath(_: number, options: CoreOptions, { samples = 'u8' }: DataLayout): Datapath {
  if (checkArchitecture(options) === 'skip') {
    throw new UsageError('--arch skip is for sparse bits; for more samples a clock take --lanes');
  }
  const lanes = requireChoice('--lanes', options.lanes ?? 1, LANES, 'for samples');
  const { bytes } = sampleLayout(samples);
  return { ...withLanes(lanes, bytes, options), beatUnits: 1, beatBytes: lanes * bytes };
}

function frontEnd({ code, lanes, packet }: GroupsShape): FrontEnd {
  return groupFrontEnd(code, code.profile, {
    beatValues: lanes,
    predictor: predictor(code.profile, lanes),
    levels: runningMeans(code, coderPlan(lanes).lanes),
    joinsEnd: packet !== undefined,
  });
}

function backEnd(shape: GroupsShape, wordBytes: number): BackEnd {
  const { code } = shape;
  const beatValues = restoredValues(shape);
  return groupBackEnd(shape, wordBytes, code.profile, {
    beatValues,
    restorer: restorer(code.profile, beatValues),
    levels: runningMeans(code, 1),
  });
}

export const GROUPS_HARDWARE = {
  datapath,
  frontEnd,
  mostWordBytes: readerWordBytes,
  backEnd,
  c: groupSamplesInC,
  cost: groupsCost,
  facts: groupsFacts,
};
