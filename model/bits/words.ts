// Data as 32-bit words, the first bit on top.

/** Each byte of the result counts the ones in that byte of the word. */
export function onesByByte(word: number): number {
  const pairs = (word - ((word >>> 1) & 0x55555555)) | 0;
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return (nibbles + (nibbles >>> 4)) & 0x0f0f0f0f;
}

export function countOnes(word: number): number {
  return Math.imul(onesByByte(word), 0x01010101) >>> 24;
}

/** Puts `data` into empty words, from their byte `start` on. */
export function packBytes(words: Int32Array, start: number, data: Uint8Array): void {
  for (let at = start; at < start + data.length; at++) {
    words[at >>> 2] |= data[at - start] << (24 - 8 * (at & 3));
  }
}

/** The 32 bits that start `distance` bits before word `at`. */
export function wordBefore(words: Int32Array, at: number, distance: number): number {
  const nearer = at - (distance >>> 5);
  const shift = distance & 31;
  // Two shifts, because one by 32 would be taken as one by 0.
  return ((words[nearer - 1] << 1) << (31 - shift)) | (words[nearer] >>> shift);
}
