// Live cores of every kind, with small packets and FIFOs, so that a short run loses many packets.
import type { KindName } from '../../../../model/fitted/frame/profile.js';
import { LOGIC8 } from '../../../support/copies.js';
import { groupsProfile, LEAN, STEREO } from '../../../support/fitted.js';
import { picturesProfile } from '../../../support/pictures.js';
import type { FittedOptions } from '../built-side.js';

const LIVE = { live: true, packet: 64, fifo: 256 };

/** A new kind is a type error here until it has a core. */
export const LIVE_CORES: Record<KindName, FittedOptions> = {
  bits: { ...LIVE, profile: LEAN, codeBytes: 1 },
  samples: { ...LIVE, profile: STEREO, codeBytes: 3, twoClocks: true, resetLow: true },
  groups: { ...LIVE, profile: groupsProfile(1), codeBytes: 4 },
  pictures: { ...LIVE, profile: picturesProfile(1, { width: 16 }), video: true, height: 8 },
  copies: { ...LIVE, profile: LOGIC8, twoClocks: true },
};
