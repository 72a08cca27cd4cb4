// The constants of a C decoder for pictures.
import { sum } from '../../../../../model/arithmetic.js';
import { sampleLayout } from '../../../../../model/bits/sample-format.js';
import type { PicturesCode } from '../../../../../model/fitted/kinds/pictures/code.js';
import {
  type Geometry,
  geometryOf,
  START_SIZE,
  valueOffset,
} from '../../../../../model/fitted/kinds/pictures/geometry.js';
import type { KindInC } from '../../../c/kind-in-c.js';
import { powerOfTwoFrom } from '../../../../stream/stream.js';
import { groupsInC } from '../../groups/code/group-in-c.js';

const RECENT_GROUPS = 16;
const NEIGHBOURS = ['left', 'above', 'above_left', 'value_before(here, UP - STRIDE)'];

interface PicturesView extends Geometry {
  mask: number;
  offset: number;
  startSize: number;
  levelBias: number;
  ring: number;
  /** Whether each colour's miss has lost that of the one before. */
  isChained: boolean;
  /** The word at `p`. */
  word: string;
  eighths: string;
}

export function picturesInC(code: PicturesCode): KindInC {
  const { profile } = code;
  const { correction, levelBias, sampleBits } = profile;
  const geometry = geometryOf(profile);
  const { bigEndian, bytes } = sampleLayout(profile.sampleFormat);
  const terms = correction.flatMap((weight, term) =>
    weight === 0 ? [] : [`${weight < 0 ? '-' : '+'} ${Math.abs(weight)} * ${NEIGHBOURS[term]}`],
  );
  const pictures: PicturesView = {
    ...geometry,
    mask: 2 ** sampleBits - 1,
    offset: valueOffset(profile),
    startSize: START_SIZE,
    levelBias,
    ring: powerOfTwoFrom(geometry.groupsUp + RECENT_GROUPS),
    isChained: geometry.colours > 1,
    word: bytes === 1 ? 'p[0]' : bigEndian ? '(p[0] << 8 | p[1])' : '(p[1] << 8 | p[0])',
    eighths: [`${8 - sum(correction)} * median`, ...terms, '+ 4'].join(' '),
  };
  return {
    templates: ['fitted/kinds/groups/code/group.c.njk', 'fitted/kinds/pictures/c/pictures.c.njk'],
    view: { group: groupsInC(code), pictures },
    isBigEndian: bigEndian,
    hasWideFields: false,
    undoesPredictor: false,
    putBytes: bytes,
    hasOwnHeaders: true,
    scratchBytes: pictures.ring + RECENT_GROUPS,
  };
}
