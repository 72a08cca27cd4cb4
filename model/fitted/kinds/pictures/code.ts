// The group code as pictures use it. A unit is one group of each colour.
import { type GroupCode, groupCodeOf } from '../groups/code/headers.js';
import { geometryOf } from './geometry.js';
import type { PicturesProfile } from './profile.js';

export type PicturesCode = GroupCode<PicturesProfile>;

export function picturesCode(profile: PicturesProfile): PicturesCode {
  const { unitBytes, stride } = geometryOf(profile);
  const plan = { missBits: profile.sampleBits, unitName: 'unit', unitBytes, unitGroups: stride };
  return groupCodeOf(profile, plan);
}
