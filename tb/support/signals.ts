// Recordings like those of an ADC.
import { expect } from 'vitest';
import { span } from '../../model/arithmetic.js';
import { sampleLayout } from '../../model/bits/sample-format.js';
import { guessSampleLayout } from '../../model/fitted/kinds/samples/fit/guess.js';
import type { Layout } from '../../model/fitted/kinds/samples/fit/recording.js';
import { seededRandom } from '../../model/random.js';

type Signal = (round: number, channel: number) => number;

export const GUESSED_COUNTS = [1, 2, 3, 8, 12, 64];

/** The signal, about the middle of the format's range. */
export function record(
  { sampleFormat, channels }: Layout,
  samples: number,
  signal: Signal,
): Uint8Array {
  const { bytes, bigEndian, signed } = sampleLayout(sampleFormat);
  const range = 256 ** bytes;
  const data = Buffer.alloc(samples * bytes);
  for (let at = 0; at < samples; at++) {
    const value = Math.round(signal(Math.floor(at / channels), at % channels));
    const stored = (value + (signed ? range : range / 2)) % range;
    data[bigEndian ? 'writeUIntBE' : 'writeUIntLE'](stored, at * bytes, bytes);
  }
  return data;
}

/** A slow wave of its own in each channel, with noise. */
export function waves(seed: number, amplitude: number): Signal {
  const random = seededRandom(seed);
  const shapes = span(0, 63).map(() => ({ pace: 0.01 + 0.03 * random(), phase: 7 * random() }));
  const noise = 1 + amplitude / 300;
  return (round, channel) =>
    amplitude * Math.sin(shapes[channel].pace * round + shapes[channel].phase) +
    noise * (random() + random() - 1);
}

export function expectGuessed(layout: Layout, dataBytes: number): void {
  const { bytes } = sampleLayout(layout.sampleFormat);
  const data = record(layout, dataBytes / bytes, waves(6, 256 ** bytes / 5));
  expect(guessSampleLayout([data])[0]).toMatchObject(layout);
}
