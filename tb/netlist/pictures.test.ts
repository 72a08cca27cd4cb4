// The cores for pictures under four-state logic, where the line buffer starts out as X.
import { it } from 'vitest';
import { SIDES } from '../../gen/design.js';
import { expectNoUnknownPixels } from '../gen/fitted/pictures/checks.js';
import { picturesProfile } from '../support/pictures.js';

it.each(SIDES)(
  'the %s of a live camera agrees with the model under Icarus, and shows no X',
  (side) => {
    const profile = picturesProfile(1, { width: 24 });
    return expectNoUnknownPixels({ profile, video: true, height: 5, live: true, packet: 96 }, side);
  },
);
