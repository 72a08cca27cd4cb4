// Coding a whole sample at 4,096 distances would take minutes, so a quick estimate on some of its
// words picks the few distances that are worth an exact count.
import { span, sum } from '../../arithmetic.js';
import { rankBits } from '../../bits/numbers.js';
import { countOnes, wordBefore } from '../../bits/words.js';
import { seededRandom } from '../../random.js';
import { LEAD_WORDS, type Sample } from './sample.js';

/** The estimate looks at about this many words, however large the sample is. */
const PROBED_WORDS = 1 << 15;
const WEIGHTS = 33;
const RANK_BITS = span(0, 32).map((weight) => rankBits(32, weight));

/** Visits the words that are not zero at every distance; the others cannot tell distances apart. */
function forEachLiveWord({ words }: Sample, reach: number, visit: (at: number) => void): void {
  let liveUpTo = 0;
  for (let at = LEAD_WORDS; at < words.length; at++) {
    if (words[at] !== 0) liveUpTo = at + Math.ceil(reach / 32);
    if (at <= liveUpTo) visit(at);
  }
}

function tallyWord(tally: Int32Array, words: Int32Array, at: number, reach: number): void {
  const word = words[at];
  for (let distance = 1; distance <= reach; distance++) {
    tally[WEIGHTS * distance + countOnes(word ^ wordBefore(words, at, distance))]++;
  }
}

/** The bits that 32-bit blocks of these weights take, with ideal headers. */
function estimatedBits(weights: number[]): number {
  const blocks = sum(weights);
  const bits = weights.map((count, weight) =>
    count === 0 ? 0 : count * (Math.log2(blocks / count) + RANK_BITS[weight]),
  );
  return sum(bits);
}

/** The distances from 1 to `reach`, most promising first. */
export function rankDistances(samples: Sample[], reach: number, isQuick = false): number[] {
  const probedWords = PROBED_WORDS / (isQuick ? 16 : 1);
  let liveWords = 0;
  for (const sample of samples) forEachLiveWord(sample, reach, () => liveWords++);

  // Words are drawn at random: a fixed stride could fall into step with the rows of an image.
  const random = seededRandom(1);
  const tally = new Int32Array(WEIGHTS * (reach + 1));
  for (const sample of samples) {
    forEachLiveWord(sample, reach, (at) => {
      if (random() * liveWords < probedWords) tallyWord(tally, sample.words, at, reach);
    });
  }
  const bits = span(0, reach).map((distance) =>
    estimatedBits([...tally.subarray(WEIGHTS * distance, WEIGHTS * (distance + 1))]),
  );
  return span(1, reach).sort((a, b) => bits[a] - bits[b]);
}
