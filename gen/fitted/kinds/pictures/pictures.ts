// The hardware for pictures: a predictor and levels of their own, around the group code.
import type { WordPlan } from '../../../../model/fitted/kinds/groups/coders/words.js';
import { geometryOf } from '../../../../model/fitted/kinds/pictures/geometry.js';
import type { PicturesProfile } from '../../../../model/fitted/kinds/pictures/profile.js';
import type { BackEnd } from '../../reader/back-end.js';
import type { FrontEnd } from '../../writer/front-end.js';
import { groupBackEnd } from '../groups/code/decoder/back-end.js';
import { groupFrontEnd } from '../groups/code/encoder/front-end.js';
import { picturesInC } from './c/pictures.js';
import { picturesCost } from './cost.js';
import { picturesDatapath, type PicturesShape } from './datapath.js';
import { pixelRestorer, READER_WORD_BYTES, restorerWords } from './decoder/restorer.js';
import { pixelPredictor, predictorWords } from './encoder/predictor.js';
import { picturesFacts } from './facts.js';
import { rowLevels } from './guess/levels.js';
import { videoInput, videoOutput } from './video/video.js';

/** The colours of a row are grouped as so many channels would be. */
function asChannels(profile: PicturesProfile): WordPlan {
  return { ...profile, channels: geometryOf(profile).stride };
}

function frontEnd(shape: PicturesShape): FrontEnd {
  const { code, lanes, packet, video } = shape;
  const { profile, unitBytes } = code;
  const front = groupFrontEnd(code, asChannels(profile), {
    beatValues: predictorWords(profile, lanes).values,
    predictor: pixelPredictor(profile, lanes),
    levels: rowLevels(code),
    joinsEnd: packet !== undefined,
  });
  if (!video) return front;
  // Then only a faulty picture makes the coder wait, and the video input has a FIFO for that.
  const isInWholeUnits = [packet ?? 0, video.pictureBytes].every(
    (bytes) => bytes % unitBytes === 0,
  );
  return {
    ...front,
    input: videoInput(shape, video),
    inputUserBits: 1,
    neverWaits: isInWholeUnits,
  };
}

function backEnd(shape: PicturesShape, wordBytes: number): BackEnd {
  const { code, video } = shape;
  const back = groupBackEnd(shape, wordBytes, asChannels(code.profile), {
    beatValues: restorerWords(code.profile).values,
    restorer: pixelRestorer(code.profile),
    levels: rowLevels(code),
  });
  return video ? { ...back, output: videoOutput(shape, video), outputUserBits: 2 } : back;
}

export const PICTURES_HARDWARE = {
  datapath: picturesDatapath,
  frontEnd,
  mostWordBytes: () => READER_WORD_BYTES,
  backEnd,
  c: picturesInC,
  cost: picturesCost,
  facts: picturesFacts,
};
