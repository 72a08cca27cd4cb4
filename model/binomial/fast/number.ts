// Finds the end of a binomial number in a 32-bit word, with no loop over its bits.
import { onesByByte } from '../../bits/words.js';

/** At 16 * byte + count: the bits of the byte up to its count-th one, or 8 if it has fewer. */
const BITS_TO_ONE = Uint8Array.from({ length: 256 * 16 }, (_, index) => {
  let bits = 0;
  for (let left = index & 15; left > 0 && bits < 8; bits++) left -= (index >>> (11 - bits)) & 1;
  return bits;
});

const EACH_BYTE = 0x01010101;
const TOP_BITS = 0x80808080 | 0;

/** The top bit of each byte of `counts` that is below `limit`. No count is above 32. */
function bytesBelow(counts: number, limit: number): number {
  return (Math.imul(0x7f + Math.min(limit, 33), EACH_BYTE) - counts) & TOP_BITS;
}

/** How much of `word` belongs to a number that ends after `ones` more ones or `zeros` more zeros. */
export function bitsOfNumber(word: number, ones: number, zeros: number): number {
  // Each byte of these holds the count from the word's start to that byte's end.
  let onesSeen = onesByByte(word);
  onesSeen += onesSeen >>> 8;
  onesSeen += onesSeen >>> 16;
  const zerosSeen = 0x08101820 - onesSeen;
  const unfinished = bytesBelow(onesSeen, ones) & bytesBelow(zerosSeen, zeros);
  const skipped = Math.clz32(unfinished ^ TOP_BITS);
  if (skipped === 32) return 32;
  const byte = (word >>> (24 - skipped)) & 0xff;
  const onesSkipped = ((onesSeen >>> 8) >>> (24 - skipped)) & 0xff;
  const toLastOne = BITS_TO_ONE[16 * byte + Math.min(ones - onesSkipped, 9)];
  const toLastZero = BITS_TO_ONE[16 * (byte ^ 0xff) + Math.min(zeros - skipped + onesSkipped, 9)];
  return skipped + Math.min(toLastOne, toLastZero);
}
