// When `fit` takes the group code, and what it says of it.
import { MAX_CHANNELS, sampleLayout } from '../../../../bits/sample-format.js';
import type { Split } from '../../../../bits/split.js';
import { requireInteger, UsageError } from '../../../../errors.js';
import { counted } from '../../../../wording.js';
import {
  type Drafts,
  type FitOutcome,
  type FitSearch,
  flagForBits,
  type KindFit,
} from '../../../frame/fitting.js';
import { guessSampleLayout } from '../../samples/fit/guess.js';
import { MAX_SINGLE_CHANNELS } from '../../samples/profile.js';
import { unitOrder } from '../arrangement.js';
import { MAX_MISS_BITS, MIN_MISS_BITS } from '../code/group.js';
import { type GroupsProfile, leastSampleBits } from '../profile.js';
import { checkWords, narrowingAdvice, zeroBitsAdvice } from './narrowing.js';
import { fitGroupsProfile } from './search.js';
import { groupsCodedBytes, missesOf } from './size.js';

/** The lanes that `fit` and `explore` offer unasked. */
const USUAL_LANES = 4;

type Asked = Pick<FitSearch, 'samples' | 'channels' | 'sampleBits' | 'lanes'>;

/** Whether it asks for something that the code of a sample a clock cannot do. */
function needsGroups({ channels = 1, sampleBits, lanes = 1 }: Asked): boolean {
  return lanes > 1 || sampleBits !== undefined || channels > MAX_SINGLE_CHANNELS;
}

function checkSearch(search: FitSearch): void {
  const { samples, channels = 1, sampleBits } = search;
  const flag = flagForBits({ ...search, lanes: 1 });
  if (flag) {
    throw new UsageError(
      `${flag} is for sparse bits; leave out either ${flag}, or --samples, --channels and --sample-bits`,
    );
  }
  requireInteger('--channels', channels, 1, MAX_CHANNELS);
  const bytes = samples && sampleLayout(samples).bytes;
  if (sampleBits !== undefined) {
    requireInteger(
      '--sample-bits',
      sampleBits,
      samples ? leastSampleBits(samples) : MIN_MISS_BITS,
      bytes ? 8 * bytes : MAX_MISS_BITS,
    );
  }
  if (bytes) search.checkUnit(unitOrder(channels).length * bytes, { samples, channels });
}

function search({ fitted, heldOut }: Split, asked: FitSearch): Drafts<GroupsProfile> {
  const { samples, channels: toldChannels, lanes, isWide } = asked;
  const [{ sampleFormat, channels }] = samples
    ? [{ sampleFormat: samples, channels: toldChannels ?? 1 }]
    : guessSampleLayout(fitted, { channels: toldChannels });
  checkSearch({ ...asked, samples: sampleFormat, channels });
  const { sampleBits = 8 * sampleLayout(sampleFormat).bytes } = asked;
  const plan = { sampleFormat, channels, sampleBits };
  checkWords([...fitted, ...heldOut], plan);
  const best = fitGroupsProfile(fitted, { ...plan, lanes });
  const hasPlainer = isWide && best.coefficients.some((weight) => weight !== 0);
  const plainer = hasPlainer ? [fitGroupsProfile(fitted, { ...plan, lanes, isPlain: true })] : [];
  return {
    drafts: [best, ...plainer].map((profile) => ({
      profile,
      asFrames: groupsCodedBytes(heldOut, profile),
    })),
  };
}

function explain(profile: GroupsProfile, { guessed }: FitOutcome): string {
  const { sampleFormat, channels, sampleBits } = profile;
  const isNarrowed = sampleBits < 8 * sampleLayout(sampleFormat).bytes;
  const narrowed = isNarrowed ? `, of which the low ${sampleBits} bits count` : '';
  const guess = guessed ? ' That is a guess: --samples and --channels, or --as raw, decide.' : '';
  return `Samples in groups of four: ${counted(channels, 'channel')} of ${sampleFormat}${narrowed}.${guess}`;
}

export const GROUPS_FIT: KindFit<GroupsProfile> = {
  claims: (asked) =>
    (asked.samples ?? asked.channels ?? asked.sampleBits) !== undefined && needsGroups(asked),
  unasked: 'never',
  insteadOf: 'samples',
  explored: ({ samples, channels }) => samples && { samples, channels, lanes: USUAL_LANES },
  misses: missesOf,
  check: checkSearch,
  search,
  sizer: (parts) => ({ bytes: (profile) => groupsCodedBytes(parts, profile) }),
  explain,
  advice: (profile, split, { sampleBits }) => [
    ...(sampleBits ? [] : narrowingAdvice(split, profile, leastSampleBits(profile.sampleFormat))),
    ...zeroBitsAdvice(split, profile),
  ],
};
