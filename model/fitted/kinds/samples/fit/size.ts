import { sum } from '../../../../arithmetic.js';
import { bytesIn, type Stretch } from '../../../../bits/split.js';
import { LEAD, symbolsOf } from '../../../frame/code.js';
import type { CodedSize } from '../../../frame/fitting.js';
import { samplesCode, samplesHeaderLengths } from '../code.js';
import { Channels } from '../coders/fast-channels.js';
import type { SamplesProfile } from '../profile.js';
import { type Parts, recordingOf, stretchesOf } from './recording.js';
import { bitsOf, countsOf, tallyOf } from './tally.js';

/** Exact, with each part as a frame. What precedes a stretch lets its channels settle first. */
export function samplesCodedSize(parts: Parts, profile: SamplesProfile): CodedSize {
  const stretches = stretchesOf(parts);
  const frameBits = LEAD.bits + symbolsOf(samplesCode(profile), 'end')[0].payloadBits;
  const headers = samplesHeaderLengths(profile);
  const tallies = stretches.map((stretch) =>
    tallyOf([recordingOf(stretch, profile.sampleFormat)], profile),
  );
  return {
    dataBytes: bytesIn(stretches),
    bytes: sum(
      tallies.map((tally) => Math.ceil((frameBits + bitsOf(tally, profile, headers)) / 8)),
    ),
    codewords: sum(tallies.flatMap((tally) => countsOf(tally, profile))),
  };
}

export function missesOf(profile: SamplesProfile, stretch: Stretch): Int32Array {
  const { samples, firstScored } = recordingOf(stretch, profile.sampleFormat);
  const channels = new Channels(profile);
  const misses = samples.map((sample) => {
    const miss = channels.missOf(sample >> profile.zeroBits);
    channels.advance();
    return miss;
  });
  return misses.subarray(firstScored);
}
