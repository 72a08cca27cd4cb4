// Counts the symbols that samples take, without coding them. The headers' lengths play no part.
import { sum } from '../../../../arithmetic.js';
import { symbolCounts } from '../../bits/fit/statistics.js';
import { escapeBits, missBits } from '../code.js';
import { Channels } from '../coders/fast-channels.js';
import { MAX_OFFSET, MIN_OFFSET, type SamplesProfile } from '../profile.js';
import type { Recording } from './recording.js';

export const OFFSETS = MAX_OFFSET - MIN_OFFSET + 1;
const [LOWER, HIGHER, RAW] = [OFFSETS, OFFSETS + 1, OFFSETS + 2];

export interface SampleTally {
  /** How often each offset, each escape and the raw symbol occur. */
  symbols: number[];
  /** The length of each run that has to be written. */
  runs: number[];
  /** The payloads of `symbols`. */
  payloadBits: number;
}

/** `onCodeword` sees each sample that has a codeword of its own. */
export function tallyOf(
  recordings: readonly Recording[],
  profile: SamplesProfile,
  onCodeword?: (level: number, length: number, isOffset: boolean) => void,
): SampleTally {
  const { zeroBits } = profile;
  const lowMask = ~(-1 << zeroBits);
  const channels = new Channels(profile);
  const symbols = new Int32Array(RAW + 1);
  const runs: number[] = [];
  let missPayloadBits = 0;
  for (const { samples, firstScored } of recordings) {
    channels.reset();
    let run = 0;
    for (let at = 0; at < samples.length; at++, channels.advance()) {
      const length = 32 - Math.clz32(channels.missOf(samples[at] >> zeroBits));
      const { isIdle, level } = channels;
      const isRaw = (samples[at] & lowMask) !== 0;
      if (!isRaw) channels.follow(length);
      if (at < firstScored) continue;
      const offset = length - level;
      if (isIdle && length === 0 && !isRaw) {
        run++;
        continue;
      }
      const isOffset = !isRaw && !isIdle && offset >= MIN_OFFSET && offset <= MAX_OFFSET;
      onCodeword?.(level, length, isOffset);
      if (!isOffset) {
        symbols[isRaw ? RAW : offset < 0 ? LOWER : HIGHER]++;
        if (run > 0) runs.push(run);
      } else {
        symbols[offset - MIN_OFFSET]++;
      }
      if (!isRaw && length > 1) missPayloadBits += length - 1;
      run = 0;
    }
    if (run > 0) runs.push(run);
  }
  const payloadBits =
    missPayloadBits +
    escapeBits(profile) * (symbols[LOWER] + symbols[HIGHER]) +
    (missBits(profile) + zeroBits) * symbols[RAW];
  return { symbols: [...symbols], runs, payloadBits };
}

/** How often each symbol of the profile's code occurs in one frame, in the code's order. */
export function countsOf({ symbols, runs }: SampleTally, profile: SamplesProfile): number[] {
  const tally = { weights: symbols, shortRuns: [], longRuns: runs };
  const counts = symbolCounts(tally, profile.runHeaderBits.length, RAW);
  return profile.zeroBits > 0 ? counts : counts.toSpliced(-2, 1);
}

/** The bits of the codewords, but for the end's payload. */
export function bitsOf(tally: SampleTally, profile: SamplesProfile, headers: number[]): number {
  const lastClass = profile.runHeaderBits.length - 1;
  const bits = countsOf(tally, profile).map(
    (count, symbol) => count * (headers[symbol] + (symbol < lastClass ? symbol : 0)),
  );
  return tally.payloadBits + sum(bits);
}
