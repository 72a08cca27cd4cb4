import { coloursOf } from '../../../../../model/bits/pixel-format.js';
import type { PicturesProfile } from '../../../../../model/fitted/kinds/pictures/profile.js';
import type { Stage } from '../../../../design.js';
import { stage } from '../../../../part.js';
import { guesser } from '../guess/guesser.js';
import { neighbours, type NeighboursView, type WordPlan } from '../guess/neighbours.js';

const MODULE = 'pixel_predictor';

interface PredictorView extends NeighboursView {
  isChained: boolean;
  clocks: number;
}

export function predictorWords({ pixels }: PicturesProfile, lanes: number): WordPlan {
  return { values: lanes * coloursOf(pixels), late: 0 };
}

export function pixelPredictor(profile: PicturesProfile, lanes: number): Stage {
  const around = neighbours(MODULE, profile, predictorWords(profile, lanes));
  const guessing = guesser(`${MODULE}_guess`, profile, true);
  const isChained = profile.pixels === 'rgb';
  const clocks = guessing.latency + Number(isChained);
  const view: PredictorView = { ...around.view, isChained, clocks };
  return {
    ...stage(`fitted/kinds/pictures/encoder/${MODULE}`, view, clocks),
    parts: [guessing, ...around.parts],
  };
}
