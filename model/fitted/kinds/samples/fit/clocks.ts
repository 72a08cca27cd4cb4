// About the clocks that a decoder with the quick parser takes on some samples.
import { symbolsOf } from '../../../frame/code.js';
import { samplesCode } from '../code.js';
import type { SamplesProfile } from '../profile.js';
import { extraBits, FINE_REACH, LOOK_STEP, quickOffsets, RARE_CLOCKS } from '../reading-plan.js';
import { type Recording, scoredSamples } from './recording.js';
import { tallyOf } from './tally.js';

/** For a sample, on average. */
export function quickClocks(
  recordings: readonly Recording[],
  profile: SamplesProfile,
  wordBytes: number,
): number {
  const code = samplesCode(profile);
  const [offsets, quick] = [symbolsOf(code, 'offset'), quickOffsets(code)];
  const wordBits = 8 * wordBytes;
  // The last multiple of four in the window is too near its end for a look.
  const farthest = 2 * wordBits - LOOK_STEP;
  let [clocks, place, base, jump] = [0, 0, 0, 0];
  tallyOf(recordings, profile, (level, length, isOffset) => {
    const symbol = isOffset && offsets.find(({ offset }) => offset === length - level);
    const near = base + level;
    const isLooked = near < farthest && (near % LOOK_STEP) + jump <= FINE_REACH;
    const extra = symbol ? extraBits(symbol) + Number(length === 0) : 0;
    const isQuick = symbol && quick.includes(symbol);
    const end = (place + level + extra + wordBits) % wordBits;
    if (!symbol) clocks += RARE_CLOCKS;
    else if (isQuick) clocks += isLooked ? 1 : 2;
    else clocks += extra >= 0 && extra <= LOOK_STEP ? 3 : 4;
    // Any other codeword is cut first, and the next look starts from its end.
    [base, jump, place] = isQuick && isLooked ? [place + level, extra, end] : [end, 0, end];
  });
  return clocks / Math.max(1, scoredSamples(recordings));
}
