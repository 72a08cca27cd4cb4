// The module that gives each group its level, in both cores.
import { bitsToHold } from '../../../../../model/arithmetic.js';
import type { PicturesCode } from '../../../../../model/fitted/kinds/pictures/code.js';
import { geometryOf, START_SIZE } from '../../../../../model/fitted/kinds/pictures/geometry.js';
import type { Part } from '../../../../design.js';
import { part } from '../../../../part.js';
import { delayLinePart } from '../../../../parts/delay-line.js';
import { top, widen } from '../../../../spell.js';
import { groupShape, groupSize } from '../../groups/code/group-shape.js';
import type { RamShape } from './neighbours.js';

/** A size is in its register so many steps after its group's. */
const SIZE_STEPS = 2;
/** So many steps before a group's own, its mean is summed, and the size above-right of it is fetched. */
const MEAN_STEPS = 2;
const FETCH_STEPS = 5;

/** The sizes of a row of groups, as they lie in RAM. */
export function sizesRam(code: PicturesCode): RamShape {
  const { groupsUp, stride } = geometryOf(code.profile);
  return { words: groupsUp - stride - SIZE_STEPS - FETCH_STEPS, bits: groupShape(code).sizeBits };
}

interface RowLevelsView {
  shiftBits: number;
  sizeBits: number;
  sumBits: number;
  startSize: number;
  bias: number;
  topLevel: number;
  /** The width of the mean less its bias, in whole bits and without its sign. */
  roughBits: number;
  startLevel: number;
  /** How many sizes are kept, of the latest groups and of those above. */
  recent: { count: number; bits: number };
  row: { count: number; bits: number };
  /** Each as wide as a sum, but for the stand-in. */
  taps: Record<'known' | 'standIn' | 'right' | 'above' | 'left', string>;
}

export function rowLevels(code: PicturesCode): Part {
  const { sampleBits, levelBias } = code.profile;
  const { stride, lag, standInLag } = geometryOf(code.profile);
  const { words, bits } = sizesRam(code);
  const sumBits = bits + 3;
  const known = lag - SIZE_STEPS - MEAN_STEPS;
  const standIn = standInLag - SIZE_STEPS - FETCH_STEPS;
  const [recent, row] = [Math.max(known, standIn) + 1, 2 * stride + 1];
  const tap = (signal: string, age: number): string => signal + top(bits, (age + 1) * bits);
  const wide = (signal: string, age: number): string => widen(tap(signal, age), bits, sumBits);
  const view: RowLevelsView = {
    shiftBits: bitsToHold(sampleBits - 2),
    sizeBits: bits,
    sumBits,
    startSize: START_SIZE,
    bias: levelBias,
    topLevel: sampleBits - 2,
    roughBits: bits - 3,
    startLevel: (START_SIZE - levelBias) >> 3,
    recent: { count: recent, bits: recent * bits },
    row: { count: row, bits: row * bits },
    taps: {
      known: wide('recent_q', known),
      standIn: tap('recent_q', standIn),
      right: wide('row_q', 0),
      above: wide('row_q', stride + 1), // read a step after the other two
      left: wide('row_q', 2 * stride),
    },
  };
  const ram = { n: bits, blocks: words, inRam: true, tellsFilled: true };
  return {
    ...part('fitted/kinds/pictures/guess/row_levels', view),
    parts: [groupSize(code), delayLinePart(ram, 'row_levels_ram')],
  };
}
