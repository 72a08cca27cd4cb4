/** Returns numbers in [0, 1). */
export type Random = () => number;

/** A repeatable generator: a Weyl sequence through an integer hash. */
export function seededRandom(seed: number): Random {
  let counter = Math.imul(seed, 0x2c9277b5);
  return () => {
    counter = (counter + 0x9e3779b9) | 0;
    let hash = Math.imul(counter ^ (counter >>> 16), 0x85ebca6b);
    hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
    return ((hash ^ (hash >>> 16)) >>> 0) / 2 ** 32;
  };
}

/** Bytes in which each bit is 1 with probability `density`. */
export function randomBits(random: Random, bytes: number, density: number): Uint8Array {
  const data = new Uint8Array(bytes);
  for (let bit = 0; bit < bytes * 8; bit++) {
    if (random() < density) data[bit >>> 3] |= 0x80 >>> (bit & 7);
  }
  return data;
}

const STRETCH_DENSITIES = [0, 0, 0, 0, 0, 0.01, 0.01, 0.01, 0.03, 0.03, 0.06, 0.15, 0.5, 0.97];

/** Mostly empty or sparse stretches, with a few dense ones so that every payload kind occurs. */
export function sparseSample(seed: number, bytes: number): Uint8Array {
  const random = seededRandom(seed);
  const data = new Uint8Array(bytes);
  for (let start = 0; start < bytes;) {
    const density = STRETCH_DENSITIES[Math.floor(random() * STRETCH_DENSITIES.length)];
    const longest = density < 0.1 ? 512 : 64;
    const length = Math.min(bytes - start, 1 + Math.floor(random() * longest));
    data.set(randomBits(random, length, density), start);
    start += length;
  }
  return data;
}
