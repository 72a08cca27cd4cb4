import { coloursOf } from '../../../../../model/bits/pixel-format.js';
import type { PicturesProfile } from '../../../../../model/fitted/kinds/pictures/profile.js';
import type { Stage } from '../../../../design.js';
import { stage } from '../../../../part.js';
import { guesser } from '../guess/guesser.js';
import { neighbours, type WordPlan } from '../guess/neighbours.js';

const MODULE = 'pixel_restorer';
export const CLOCKS_A_PIXEL = 2;
/** At that pace, wider words of code would only add cells. */
export const READER_WORD_BYTES = 2;

/** The line buffer takes each pixel from the output register, and so a step late. */
export function restorerWords({ pixels }: PicturesProfile): WordPlan {
  return { values: coloursOf(pixels), late: 1 };
}

export function pixelRestorer(profile: PicturesProfile): Stage {
  const { view, parts } = neighbours(MODULE, profile, restorerWords(profile));
  return {
    ...stage(`fitted/kinds/pictures/decoder/${MODULE}`, view, 2 * CLOCKS_A_PIXEL),
    parts: [guesser(`${MODULE}_guess`, profile, false), ...parts],
  };
}
