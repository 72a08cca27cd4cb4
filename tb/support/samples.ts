import { randomBits, seededRandom } from '../../model/random.js';

/** A bilevel image whose every row is the one above with a few bits flipped. */
export function similarRows(rowBits: number, bytes: number, flips = 0.004, seed = 1) {
  const random = seededRandom(seed);
  const data = randomBits(random, bytes, 0.2);
  const bitAt = (at) => (data[at >> 3] >> (7 - (at & 7))) & 1;
  for (let at = rowBits; at < 8 * bytes; at++) {
    const wanted = bitAt(at - rowBits) ^ Number(random() < flips);
    data[at >> 3] ^= (wanted ^ bitAt(at)) << (7 - (at & 7));
  }
  return data;
}

/** Words drawn from a small vocabulary: the kind of data on which deflate wins. */
export function wordyText(words: number) {
  const random = seededRandom(1);
  const vocabulary = 'binomial block codeword header payload rank threshold weight'.split(' ');
  const pick = () => vocabulary[Math.floor(random() * vocabulary.length)];
  return new TextEncoder().encode(Array.from({ length: words }, pick).join(' '));
}
