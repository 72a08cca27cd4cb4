// The predictor for bits as a stage on a link of words, a word every clock.
import { span } from '../../../model/arithmetic.js';
import type { Predictor } from '../../../model/fitted/plain/predictor.js';
import type { Side, Stage } from '../../design.js';
import { stage } from '../../part.js';
import { top } from '../../spell.js';
import { SKID_BUFFER } from '../../stream/stream.js';
import { lookUpOf, type LookUpView } from './look-up.js';
import { planPredictor } from './plan.js';
import { restorer } from './restorer.js';

/** The encoder's module for a predictor with taps. Its s_ready is a skid buffer's. */
export const PREDICTOR = 'predictor';

interface PredictorView extends LookUpView {
  /** The width of the skid buffer. */
  heldBits: number;
  blockBits: number;
  /** The blocks that are emptied if they start past the word's length, which is in bytes. */
  blocks: { start: number; slice: string }[];
}

/** For words of `blocks` blocks of `n` bits. There is no stage where every guess is 0. */
export function predictorStage(
  predictor: Predictor & { n: number },
  side: Side,
  blocks: number,
): Stage | undefined {
  const { n, taps, guesses } = predictor;
  if (!guesses.includes(1)) return undefined;
  const bits = n * blocks;
  const plan = planPredictor(predictor, side, bits);
  const lookUp = lookUpOf(plan, PREDICTOR);
  if (side === 'decoder' && taps.length > 0) return restorer(plan);
  const view: PredictorView = {
    ...lookUp.view,
    heldBits: bits + lookUp.view.lengthBits + 2,
    blockBits: n,
    blocks: span(0, side === 'encoder' ? blocks - 1 : -1).map((block) => ({
      start: (block * n) / 8,
      slice: top(n, bits, block * n),
    })),
  };
  if (taps.length === 0) return stage('fitted/predictor/inverter', view, 0, `${side}_inverter`);
  return { ...stage('fitted/predictor/predictor', view, SKID_BUFFER.latency, PREDICTOR), parts: [SKID_BUFFER, ...lookUp.parts] };
}
