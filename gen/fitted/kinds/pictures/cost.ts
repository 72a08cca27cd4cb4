// What a core for pictures costs on an iCE40.
import { sum } from '../../../../model/arithmetic.js';
import { correctionAdders } from '../../../../model/fitted/kinds/pictures/terms.js';
import type { Side } from '../../../design.js';
import type { Cost } from '../../../parts/cost/cost.js';
import { ice40Rams } from '../../../parts/cost/hx8k.js';
import type { PicturesShape } from './datapath.js';
import { restorerWords } from './decoder/restorer.js';
import { predictorWords } from './encoder/predictor.js';
import { sizesRam } from './guess/levels.js';
import { rowRam } from './guess/neighbours.js';

export function picturesCost(shape: PicturesShape, side: Side): Cost {
  const { code, lanes } = shape;
  const { profile } = code;
  const plan = side === 'encoder' ? predictorWords(profile, lanes) : restorerWords(profile);
  const rams = [rowRam(profile, plan), sizesRam(code)].map(({ words, bits }) =>
    ice40Rams(words, bits),
  );
  return { cells: 1200 + 15 * plan.values * correctionAdders(profile.correction), rams: sum(rams) };
}
