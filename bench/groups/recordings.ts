// The public recordings, with what a user would tell `fit` of each.
import { fit } from '../../choose/fit/fit.js';
import { splitFiles } from '../../choose/fit/sample.js';
import type { SampleFormat } from '../../model/bits/sample-format.js';
import { sampleLayout } from '../../model/bits/sample-format.js';
import { fitGroupsProfile } from '../../model/fitted/kinds/groups/fit/search.js';
import type { GroupsProfile } from '../../model/fitted/kinds/groups/profile.js';
import { findPair, type Pair } from '../support/corpus.js';

export interface Recording extends Pair {
  samples: SampleFormat;
  channels: number;
  /** The most that its second part may take, in percent. */
  sizeLimit: number;
}

const RECORDINGS: Omit<Recording, 'train' | 'test'>[] = [
  { name: 'ecg', samples: 's16le', channels: 2, sizeLimit: 24.4 },
  { name: 'speech', samples: 's16le', channels: 1, sizeLimit: 43.5 },
  { name: 'eeg', samples: 's16le', channels: 32, sizeLimit: 18.5 },
  { name: 'iq', samples: 'u8', channels: 2, sizeLimit: 65.1 },
  { name: 'detector', samples: 'u16le', channels: 1, sizeLimit: 48.3 },
];

/** Those that the corpus has. */
export function recordingsIn(corpus: Pair[]): Recording[] {
  return RECORDINGS.flatMap((known) => {
    const pair = findPair(corpus, known.name);
    return pair ? [{ ...pair, ...known }] : [];
  });
}

export function fitGroups({ train, samples, channels }: Recording, lanes = 4): GroupsProfile {
  return fit(train, { samples, channels, lanes }).profile as GroupsProfile;
}

/** As `fit` makes it where --max-cells leaves no room for a guess. */
export function fitPlainDeltas({ train, samples, channels }: Recording): GroupsProfile {
  const sampleBits = 8 * sampleLayout(samples).bytes;
  const request = { sampleFormat: samples, channels, sampleBits, isPlain: true };
  return fitGroupsProfile(splitFiles([train]).fitted, request);
}
