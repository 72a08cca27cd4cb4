// The predictor for bits as a stage on a link of words, a word every clock.
import type { Predictor } from '../../../../../model/fitted/kinds/bits/coders/predictor.js';
import type { Side, Stage } from '../../../../design.js';
import { stage } from '../../../../part.js';
import { SKID_BUFFER } from '../../../../stream/stream.js';
import { lookUpOf, type LookUpView } from './look-up.js';
import { planPredictor } from './plan.js';
import { restorer } from './restorer.js';

/** The encoder's module for a predictor with taps. Its s_ready is a skid buffer's. */
export const PREDICTOR = 'predictor';

interface PredictorView extends LookUpView {
  /** The width of the skid buffer. */
  heldBits: number;
}

/**
 * For words of `blocks` blocks of `n` bits. There is no stage where every guess is 0. The bits that
 * it gives past a frame's last block are not zero.
 */
export function predictorStage(
  predictor: Predictor & { n: number },
  side: Side,
  blocks: number,
): Stage | undefined {
  if (!predictor.guesses.includes(1)) return undefined;
  const plan = planPredictor(predictor, side, predictor.n * blocks);
  const { view, parts } = lookUpOf(plan, PREDICTOR);
  if (plan.taps.length === 0) return stage('fitted/kinds/bits/predictor/inverter', view, 0);
  if (side === 'decoder') return restorer(plan);
  const buffered: PredictorView = { ...view, heldBits: view.bits + view.lengthBits + 2 };
  return {
    ...stage('fitted/kinds/bits/predictor/predictor', buffered, SKID_BUFFER.latency, PREDICTOR),
    parts: [SKID_BUFFER, ...parts],
  };
}
