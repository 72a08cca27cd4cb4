// Data of the kinds that `fit` tells apart.
import { span } from '../../model/arithmetic.js';
import { seededRandom } from '../../model/random.js';

/** A bilevel page of bars that drift from row to row. `width` is a multiple of 8. */
export function page(seed: number, width: number, rows: number): Uint8Array {
  const random = seededRandom(seed);
  const bars = span(1, width / 40).map(() => width * random());
  const bytes = new Uint8Array((width * rows) / 8);
  for (const row of span(0, rows - 1)) {
    for (const index of bars.keys()) {
      if (random() < 0.1) bars[index] += 4 * random() - 2;
      const left = row * width + (Math.floor(bars[index] + width) % width);
      for (const bit of span(left, left + 8)) bytes[bit >>> 3] |= 0x80 >>> (bit % 8);
    }
  }
  return bytes;
}

/** Noisy sines around zero, as s16le. */
export function waves(seed: number, channels: number, rounds: number): Uint8Array {
  const random = seededRandom(seed);
  const samples = Int16Array.from(span(0, channels * rounds - 1), (index) => {
    const channel = index % channels;
    return 3000 * Math.sin(index / (channels * (40 + 17 * channel)) + channel) + 8 * random();
  });
  return new Uint8Array(samples.buffer);
}
