// Captures like those of a logic analyser.
import { seededRandom } from '../../model/random.js';

/**
 * Select, clock and data of a serial bus on probes 0 to 2, a byte a sample. It sends a few words
 * over and over, and a bit takes no whole number of samples, so that edges jitter.
 */
export function serialBus(seed: number, samples: number, samplesPerBit = 7.3): Uint8Array {
  const random = seededRandom(seed);
  const words = Array.from({ length: 6 }, () => Math.floor(random() * 2 ** 24));
  const capture = new Uint8Array(samples).fill(1);
  for (let start = 0; start < samples; start += 24 * samplesPerBit + 300 * random() ** 3) {
    const word = words[Math.floor(random() * words.length)];
    for (let at = Math.ceil(start); at < start + 24 * samplesPerBit && at < samples; at++) {
      const half = Math.floor((2 * (at - start)) / samplesPerBit);
      capture[at] = ((half & 1) << 1) | (((word >> (half >> 1)) & 1) << 2);
    }
  }
  return capture;
}
