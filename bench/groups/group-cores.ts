// The cores for groups that `make report` places and routes, and their limits.
import type { TargetCore } from '../hardware/target-cores.js';
import { PACKET_BYTES } from '../support/cores.js';
import type { Pair } from '../support/corpus.js';
import { fitGroups, fitPlainDeltas, type Recording, recordingsIn } from './recordings.js';

/** A long frame loses this little to its start and end. */
const EVERY_CLOCK = 0.998;
const WORDS = { cells: 3200, mhz: 120, bytesPerClock: 8 * EVERY_CLOCK };
const FAST_DECODER = { cells: 3400, megasamplesPerSecond: 180 };
const OTHER_DECODER = { cells: 3000, megasamplesPerSecond: 50 };

type Subject = Pick<TargetCore, 'title' | 'options' | 'limits'>;

const SUBJECTS: Record<string, ((pair: Recording) => Subject[]) | undefined> = {
  ecg: (pair) => {
    const profile = fitGroups(pair);
    const limits = { encoder: WORDS, decoder: OTHER_DECODER };
    return [
      { title: '1 lane', options: { profile }, limits: { encoder: {}, decoder: OTHER_DECODER } },
      { title: '4 lanes', options: { profile, lanes: 4 }, limits },
      {
        title: '4 lanes, 12 bits',
        options: { profile: { ...profile, sampleBits: 12 }, lanes: 4 },
        limits: { encoder: WORDS },
      },
    ];
  },
  speech: (pair) => {
    const options = { profile: fitGroups(pair), lanes: 4 };
    return [
      { title: '4 lanes', options, limits: { encoder: WORDS, decoder: OTHER_DECODER } },
      {
        title: '4 lanes, live',
        options: { ...options, live: true, packet: PACKET_BYTES },
        limits: { encoder: { mhz: WORDS.mhz } },
      },
      {
        title: '4 lanes, plain deltas',
        options: { profile: fitPlainDeltas(pair), lanes: 4 },
        limits: { decoder: FAST_DECODER },
      },
    ];
  },
  eeg: (pair) => [
    {
      title: '4 lanes',
      options: { profile: fitGroups(pair), lanes: 4 },
      limits: { encoder: WORDS, decoder: FAST_DECODER },
    },
  ],
  iq: (pair) => [
    {
      title: '4 lanes',
      options: { profile: fitGroups(pair), lanes: 4 },
      limits: {
        encoder: { cells: 2000, mhz: 125, bytesPerClock: 4 * EVERY_CLOCK },
        decoder: OTHER_DECODER,
      },
    },
    {
      title: '8 lanes',
      options: { profile: fitGroups(pair, 8), lanes: 8 },
      limits: { encoder: { cells: 4200, mhz: 115, bytesPerClock: 8 * EVERY_CLOCK } },
    },
  ],
};

/** A core is left out where the corpus lacks its recording. */
export function groupCores(corpus: Pair[]): TargetCore[] {
  return recordingsIn(corpus).flatMap((pair) =>
    (SUBJECTS[pair.name]?.(pair) ?? []).map((subject) => ({ ...subject, pair })),
  );
}
