import type { FittedProfile } from './frame/profile.js';

export interface FittedScheme {
  profile: FittedProfile;
  /** The most bytes of data in a packet; bare frames where left out. */
  packet?: number;
}
