import { seededRandom } from '../../../model/random.js';

const SEPARATORS = [' ', ' ', ' ', ' ', ' ', ', ', '.\n', '  ', "'", ' — ', ' “', '\r\n', '🙂'];
const STEMS = ['w', 'Word', 'слово', 'é_', '語', '𝔞'];

/** A seeded text in several scripts, whose word frequencies fall off as a language's do. */
export function prose(seed: number, words: number, alphabet = words) {
  const random = seededRandom(seed);
  const parts = Array.from({ length: words }, () => {
    const rank = Math.floor(alphabet ** random());
    return (
      STEMS[rank % STEMS.length] +
      rank.toString(36) +
      SEPARATORS[Math.floor(random() * SEPARATORS.length)]
    );
  });
  return parts.join('');
}
