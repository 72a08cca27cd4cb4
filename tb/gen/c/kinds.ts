import fc from 'fast-check';
import type { FittedProfile } from '../../../model/fitted/frame/profile.js';
import { KIND_NAMES } from '../../../model/fitted/kind.js';
import { anyProfile } from '../../support/fitted.js';

/** So many profiles of every kind there is. */
export function profilesOfEachKind(count: number): FittedProfile[] {
  const drawn = fc.sample(anyProfile, { numRuns: 12 * count * KIND_NAMES.length, seed: 1 });
  return KIND_NAMES.flatMap((name) => {
    const found = drawn.filter(({ kind }) => kind === name).slice(0, count);
    if (found.length < count) throw new Error(`anyProfile gives too few profiles of kind ${name}`);
    return found;
  });
}
