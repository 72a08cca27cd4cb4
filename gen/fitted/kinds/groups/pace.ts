// How many samples each core takes or gives in a clock.
import type { GroupsProfile } from '../../../../model/fitted/kinds/groups/profile.js';
import { wordBytesOf } from '../../reader/words.js';
import type { FittedShape } from '../../shape.js';
import { powerOfTwoFrom } from '../../../stream/stream.js';

export type GroupsShape = FittedShape<GroupsProfile>;

export const LANES = [1, 2, 4, 8];

/** From here on, a guess has time for its adders, at two samples a clock. */
const UNHURRIED_CHANNELS = 8;

/** The reader gives a group in two clocks, so more than two would gain nothing. */
export function restoredValues({ code: { profile }, lanes }: GroupsShape): number {
  const isPlain = profile.coefficients.every((coefficient) => coefficient === 0);
  return lanes > 1 && (isPlain || profile.channels >= UNHURRIED_CHANNELS) ? 2 : 1;
}

/** The decoder's word of code holds what it restores in two clocks, so that few codewords are longer. */
export function readerWordBytes(shape: GroupsShape): number {
  const bits = 2 * restoredValues(shape) * shape.code.profile.sampleBits;
  return Math.min(wordBytesOf(shape), powerOfTwoFrom(bits / 8));
}
