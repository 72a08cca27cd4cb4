// Rank and unrank of a 32-bit word by tables, a byte a step. A rank does not depend on the zeros
// that lead a block, so this serves every n up to 32, and the last 32 bits of a longer block.
import { choose } from './numbers.js';
import { countOnes } from './words.js';

/** The tables have a section for each byte of the word and each weight from that byte down. */
const WEIGHTS = 33;
const SECTIONS = 4 * WEIGHTS;
const FIRSTS = 257;
const GUIDE_BITS = 10;
const BYTE_WEIGHTS = Uint8Array.from({ length: 256 }, (_, byte) => countOnes(byte));

/** For each value of the byte, the lowest rank that has it; then the count of all ranks. */
const firstRanks = new Int32Array(SECTIONS * FIRSTS);
/** For each value of a rank's top bits, the lowest byte that it can stand for. */
const guides = new Uint8Array(SECTIONS << GUIDE_BITS);
const guideShifts = new Uint8Array(SECTIONS);

function fillSection(byteIndex: number, weight: number): void {
  const section = byteIndex * WEIGHTS + weight;
  const total = Number(choose(8 * byteIndex + 8, weight));
  const shift = Math.max(0, 32 - Math.clz32(total) - GUIDE_BITS);
  const counts = Array.from({ length: 9 }, (_, ones) =>
    Number(choose(8 * byteIndex, weight - ones)),
  );
  guideShifts[section] = shift;
  for (let byte = 0, first = 0, top = 0; byte < 256; byte++) {
    first += counts[BYTE_WEIGHTS[byte]];
    firstRanks[section * FIRSTS + byte + 1] = first;
    while (top << shift < first) guides[(section << GUIDE_BITS) + top++] = byte;
  }
}

for (let byteIndex = 0; byteIndex < 4; byteIndex++) {
  for (let weight = 0; weight <= 8 * byteIndex + 8; weight++) fillSection(byteIndex, weight);
}

export function rankWord(word: number): number {
  let rank = 0;
  for (let section = 0, shift = 0; shift < 32; shift += 8, section += WEIGHTS) {
    const byte = (word >>> shift) & 0xff;
    section += BYTE_WEIGHTS[byte];
    rank += firstRanks[section * FIRSTS + byte];
  }
  return rank;
}

/** The inverse of `rankWord`, for a rank below C(32, weight). */
export function unrankWord(rank: number, weight: number): number {
  if (weight === 1) return 1 << rank;
  let word = 0;
  let remainder = rank;
  for (let section = 3 * WEIGHTS + weight, step = 0; step < 4; step++) {
    let byte = guides[(section << GUIDE_BITS) + (remainder >>> guideShifts[section])];
    while (firstRanks[section * FIRSTS + byte + 1] <= remainder) byte++;
    remainder -= firstRanks[section * FIRSTS + byte];
    section -= WEIGHTS + BYTE_WEIGHTS[byte];
    word = (word << 8) | byte;
  }
  return word;
}
