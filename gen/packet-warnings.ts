import { sampleLayout } from '../model/bits/sample-format.js';
import type { CoreOptions } from './options.js';

/** Warns of packets that start in mid-sample: they are restored, but their bytes predict nothing. */
export function packetWarnings({ profile, packet, dataBytes = 1 }: CoreOptions): string[] {
  if (!packet || profile?.version !== 2 || profile.kind !== 'samples') return [];
  const sampleBytes = sampleLayout(profile.sampleFormat).bytes;
  if (packet % sampleBytes === 0) return [];
  const step = sampleBytes * dataBytes;
  const whole = step * Math.max(1, Math.floor(packet / step));
  return [
    `a packet of ${packet} bytes splits a sample of ${sampleBytes}, so the next ones hardly shrink; take --packet ${whole}`,
  ];
}
