import { sampleLayout } from '../../../../model/bits/sample-format.js';
import { longestCodeword } from '../../../../model/fitted/frame/code.js';
import { GROUP } from '../../../../model/fitted/kinds/groups/code/group.js';
import type { WordPlan } from '../../../../model/fitted/kinds/groups/coders/words.js';
import { LEVEL_LAGS } from '../../../../model/fitted/kinds/groups/profile.js';
import { counted, grouped } from '../../../../model/wording.js';
import { splitSampleWarnings } from '../../checks.js';
import type { KindFacts } from '../../shape.js';
import { coderPlan } from './code/encoder/front-end.js';
import { groupsCost } from './cost.js';
import { hasTimeForLevels } from './history/running-means.js';
import { type GroupsShape, readerWordBytes, restoredValues } from './pace.js';

/** What the slowest codeword takes beside a clock for each word: two for its escape, and three to find the next. */
export const SLOW_CLOCKS = 5;

function lagWarnings({ code, lanes }: GroupsShape): string[] {
  if (hasTimeForLevels(code, coderPlan(lanes).lanes)) return [];
  return [
    `with a levelLag of ${LEVEL_LAGS[0]}, an encoder of ${lanes} lanes needs a slower clock; fit a profile with --lanes ${lanes}`,
  ];
}

/** For the data sheet; none where whole words count. */
export function narrowingFacts({
  sampleFormat,
  sampleBits,
}: Omit<WordPlan, 'channels'>): KindFacts['others'] {
  const { bytes, signed } = sampleLayout(sampleFormat);
  if (sampleBits === 8 * bytes) return [];
  const range = signed
    ? [-(2 ** (sampleBits - 1)), 2 ** (sampleBits - 1) - 1]
    : [0, 2 ** sampleBits - 1];
  return [
    [
      'values',
      `${range.map(grouped).join(' to ')}; any other flags its frame with \`m_axis_tuser\``,
    ],
  ];
}

export function groupsFacts(shape: GroupsShape): KindFacts {
  const { code, lanes } = shape;
  const { sampleFormat, channels } = code.profile;
  const { bytes } = sampleLayout(sampleFormat);
  const restored = restoredValues(shape);
  const wordBits = 8 * readerWordBytes(shape);
  const slowest = SLOW_CLOCKS + Math.ceil(longestCodeword(code) / wordBits);
  const [encoderRams, decoderRams] = [
    groupsCost(shape, 'encoder').rams,
    groupsCost(shape, 'decoder').rams,
  ];
  return {
    name: `${sampleFormat}x${channels}_groups`,
    encoder: {
      pace: `${counted(lanes, 'sample')} a clock`,
      isSteady: true,
      peakBytes: lanes * bytes,
      worstBytes: lanes * bytes,
    },
    decoder: {
      pace: `${counted(restored, 'sample')} a clock, and fewer where a group's codeword is an escape or longer than ${wordBits} bits`,
      isSteady: false,
      peakBytes: restored * bytes,
      worstBytes: (GROUP * bytes) / slowest,
    },
    memory: `iCE40 RAMs: about ${encoderRams} in the encoder and ${decoderRams} in the decoder; they need no clearing`,
    others: narrowingFacts(code.profile),
    warnings: [...splitSampleWarnings(shape, bytes), ...lagWarnings(shape)],
  };
}
