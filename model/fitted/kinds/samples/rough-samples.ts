// Made-up samples that take every path of a profile's code.
import { span } from '../../../arithmetic.js';
import { sampleLayout } from '../../../bits/sample-format.js';
import { seededRandom } from '../../../random.js';
import type { SamplesProfile } from './profile.js';

/** Channels that wander, stick, jump by any amount, and now and then set their zero bits. */
export function roughSamples(seed: number, profile: SamplesProfile, bytes: number): Uint8Array {
  const random = seededRandom(seed);
  const layout = sampleLayout(profile.sampleFormat);
  const bits = 8 * layout.bytes - profile.zeroBits;
  const channels = span(1, profile.channels).map(() => ({ value: 0, noise: 0 }));
  const data = Buffer.alloc(bytes + layout.bytes);
  for (let at = 0; at < bytes; at += layout.bytes) {
    const channel = channels[(at / layout.bytes) % channels.length];
    if (random() < 0.01) channel.noise = random() < 0.5 ? 0 : 2 ** (bits * random() ** 2);
    const noise = random() < 0.003 ? 2 ** bits : channel.noise;
    channel.value = (channel.value + Math.round((random() - 0.5) * noise) + 2 ** bits) % 2 ** bits;
    const low = random() < 0.005 ? Math.floor(random() * 2 ** profile.zeroBits) : 0;
    const sample = channel.value * 2 ** profile.zeroBits + low;
    data[layout.bigEndian ? 'writeUIntBE' : 'writeUIntLE'](sample, at, layout.bytes);
  }
  return Uint8Array.from(data.subarray(0, bytes));
}
