// The constants of a C decoder for samples in groups.
import { span } from '../../../../../model/arithmetic.js';
import { sampleLayout } from '../../../../../model/bits/sample-format.js';
import {
  type GroupsCode,
  MEAN_FRACTION_BITS,
  meanPlan,
  unitGroups,
} from '../../../../../model/fitted/kinds/groups/arrangement.js';
import { GROUP } from '../../../../../model/fitted/kinds/groups/code/group.js';
import { MAX_LEVEL_BIAS } from '../../../../../model/fitted/kinds/groups/profile.js';
import type { KindInC } from '../../../c/kind-in-c.js';
import { guessInC } from '../../samples/c/samples.js';
import { usedCoefficients } from '../../samples/channels/guesser.js';
import { groupsInC } from '../code/group-in-c.js';

export function groupSamplesInC(code: GroupsCode): KindInC {
  const { profile } = code;
  const { channels, sampleBits, coefficients, levelBias } = profile;
  const { bytes, bigEndian, signed } = sampleLayout(profile.sampleFormat);
  const ages = usedCoefficients(coefficients).length;
  const { sumType, sumBytes, guess } = guessInC(coefficients, sampleBits);
  const narrowed = signed ? 'extended(c->previous)' : '(c->previous & MISS_MASK)';
  const groups = {
    ...meanPlan(profile),
    channels,
    unitGroups: unitGroups(channels),
    takesTurns: channels >= GROUP,
    isAligned: channels % GROUP === 0,
    sampleBytes: bytes,
    levelBias,
    meanOffset: (MAX_LEVEL_BIAS / 8) * 2 ** MEAN_FRACTION_BITS,
    ages,
    older: span(1, ages - 1).reverse(),
    sumType,
    guess,
    word: sampleBits < 8 * bytes ? narrowed : 'c->previous',
  };
  const channelBytes = (1 + ages) * sumBytes;
  return {
    templates: ['fitted/kinds/groups/code/group.c.njk', 'fitted/kinds/groups/c/groups.c.njk'],
    view: { group: groupsInC(code), groups },
    isBigEndian: bigEndian,
    hasWideFields: false,
    undoesPredictor: false,
    putBytes: bytes,
    hasOwnHeaders: true,
    scratchBytes: channels * channelBytes + 2 * groups.distance,
  };
}
